/** The parts of Tenure's workloads that are the same for every graph. */
@NullMarked
package dev.tenure.benchmarks.tenure;

import org.jspecify.annotations.NullMarked;
