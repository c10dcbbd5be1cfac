package dev.tenure.benchmarks.report;

/** Something that is measured, in the order of the report. */
public enum Figure {
  REQUEST("Open a scope, resolve 20 classes, close", "ns"),
  REQUEST_BYTES("Allocated for that", "bytes"),
  LARGE("The same with 200 classes", "ns"),
  FACTORIES("The same with factories", "ns"),
  ROOTS("The same with 50 roots in turn", "ns"),
  TWO_THREADS("20 classes, on each of two threads", "ns"),
  SINGLETON("Resolve a built singleton", "ns"),
  SINGLETON_BYTES("Allocated for that", "bytes"),
  COLD_20("`main` to first object, 20 bindings", "ms"),
  COLD_1000("`main` to first object, 1,000 bindings", "ms"),
  COLD_10000("`main` to first object, 10,000 bindings", "ms"),
  BOOT("JVM launch to `main`, left out of those", "ms"),
  ROUTES_10("Match a route among 10", "ns"),
  ROUTES_1000("Match a route among 1,000", "ns"),
  HTTP("HTTP, 20 classes on each request", "requests/s");

  final String title;
  final String unit;

  Figure(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }
}
