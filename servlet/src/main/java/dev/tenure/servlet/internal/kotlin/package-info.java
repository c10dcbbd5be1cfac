/** What the Kotlin compiler records of parameters, and how their defaults are reached. */
@NullMarked
package dev.tenure.servlet.internal.kotlin;

import org.jspecify.annotations.NullMarked;
