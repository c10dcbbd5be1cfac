package dev.tenure.benchmarks.report;

/** A quantity that is taken of some work. */
public enum Measure {
  NANOS("time", "ns"),
  MILLIS("time", "ms"),
  BYTES("bytes", "bytes"),
  CPU_MILLIS("CPU time", "ms of CPU"),
  CPU_MICROS("CPU time", "microseconds of CPU"),
  RATE("requests/s", "requests/s");

  final String title;
  final String unit;

  Measure(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }
}
