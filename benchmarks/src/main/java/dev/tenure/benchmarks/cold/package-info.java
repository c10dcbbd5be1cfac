/** The time from a fresh JVM to the first object. */
@NullMarked
package dev.tenure.benchmarks.cold;

import org.jspecify.annotations.NullMarked;
