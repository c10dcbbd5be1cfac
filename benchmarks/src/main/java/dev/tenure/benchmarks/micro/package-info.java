/** The rows that JMH measures. */
@NullMarked
package dev.tenure.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
