/** The command: generate the graphs, measure each row, report. */
@NullMarked
package dev.tenure.benchmarks;

import org.jspecify.annotations.NullMarked;
