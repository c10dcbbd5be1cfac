/** A {@link dev.tenure.servlet.WebApp} on embedded Jetty. */
@NullMarked
package dev.tenure.jetty;

import org.jspecify.annotations.NullMarked;
