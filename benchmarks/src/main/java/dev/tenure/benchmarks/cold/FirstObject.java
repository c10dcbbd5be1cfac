package dev.tenure.benchmarks.cold;

import dev.tenure.benchmarks.graph.Workload;

/** The program of a fresh JVM. It uses no lambda, which would do part of a contender's warm-up. */
public final class FirstObject {
  private FirstObject() {}

  /**
   * Prints the nanoseconds until it had the root object.
   *
   * @param arguments the name of a workload
   */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    long start = System.nanoTime();
    Workload<Object> workload = Workload.start(arguments[0]);
    Object scope = workload.open();
    workload.resolve(scope, 0);
    long elapsed = System.nanoTime() - start;
    workload.close(scope);
    System.out.println(elapsed);
  }
}
