/** Figures, ratios and targets, as Markdown. */
@NullMarked
package dev.tenure.benchmarks.report;

import org.jspecify.annotations.NullMarked;
