package dev.tenure.benchmarks.http;

import java.util.List;

/** The body of the measured request. */
public record Order(String item, int count, List<String> notes) {}
