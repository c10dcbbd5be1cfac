/** Throughput over HTTP: one Jetty for each contender, under wrk. */
@NullMarked
package dev.tenure.benchmarks.http;

import org.jspecify.annotations.NullMarked;
