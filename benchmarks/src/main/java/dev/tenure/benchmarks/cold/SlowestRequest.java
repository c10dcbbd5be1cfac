package dev.tenure.benchmarks.cold;

import dev.tenure.benchmarks.graph.Census;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.graph.Workload;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.locks.LockSupport;

/** The program of a fresh JVM that serves its first requests. */
public final class SlowestRequest {
  private static final int REQUESTS = 4000;

  /** These load classes and build the singletons. */
  private static final int LEFT_OUT = 10;

  /** Lets work in the background end during the run, so that its first use is measured too. */
  private static final long PAUSE_NANOS = 200_000;

  private SlowestRequest() {}

  /**
   * Prints the most CPU time that this thread spent on one request, and the longest that one took,
   * which shows a wait. Both are in nanoseconds.
   *
   * @param arguments the names of a shape and a contender
   */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Shape shape = Shape.valueOf(arguments[0]);
    Contender contender = Contender.valueOf(arguments[1]);
    Workload<Object> workload =
        Workload.start(shape.workload(contender, Variant.request(contender)));
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long mostCpu = 0;
    long longest = 0;
    for (int request = 0; request < REQUESTS; request++) {
      long start = System.nanoTime();
      long cpuAtStart = threads.getCurrentThreadCpuTime();
      Object scope = workload.open();
      workload.resolve(scope, 0);
      workload.close(scope);
      long cpu = threads.getCurrentThreadCpuTime() - cpuAtStart;
      long elapsed = System.nanoTime() - start;
      if (request >= LEFT_OUT) {
        mostCpu = Math.max(mostCpu, cpu);
        longest = Math.max(longest, elapsed);
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    Census.check(workload, shape, contender);
    System.out.println(mostCpu + " " + longest);
  }
}
