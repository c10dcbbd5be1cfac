/** The object graphs that are measured, and what a contender must do with them. */
@NullMarked
package dev.tenure.benchmarks.graph;

import org.jspecify.annotations.NullMarked;
