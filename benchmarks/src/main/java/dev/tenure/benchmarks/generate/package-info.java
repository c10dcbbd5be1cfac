/** Writes and compiles each graph's classes and each contender's wiring. */
@NullMarked
package dev.tenure.benchmarks.generate;

import org.jspecify.annotations.NullMarked;
