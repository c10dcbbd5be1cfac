package dev.tenure.benchmarks.micro;

import dev.tenure.benchmarks.graph.Census;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Shape;
import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.graph.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.Blackhole;

/** A JVM sees one workload, so the JIT compiler inlines the calls to it. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls start.
public class Resolving extends Defaults {
  @Param public Shape shape;
  @Param public Contender contender;
  @Param public Variant variant;

  private Workload<Object> workload;
  private int roots;
  private int next;

  @Setup
  public void start() throws ReflectiveOperationException {
    workload = Workload.start(shape.workload(contender, variant));
    roots = shape.roots().size();
  }

  @Benchmark
  public void request(Blackhole blackhole) {
    serve(0, blackhole);
  }

  @Benchmark
  @Threads(2)
  public void twoThreads(Blackhole blackhole) {
    serve(0, blackhole);
  }

  @Benchmark
  public void rootsInTurn(Blackhole blackhole) {
    next = next + 1 == roots ? 0 : next + 1;
    serve(next, blackhole);
  }

  @Benchmark
  public Object singleton() {
    return workload.singleton();
  }

  /** The scope escapes too, as it does in a server; else the JIT could do away with it. */
  private void serve(int root, Blackhole blackhole) {
    Object scope = workload.open();
    try {
      blackhole.consume(workload.resolve(scope, root));
      blackhole.consume(scope);
    } finally {
      workload.close(scope);
    }
  }

  /** Fails the run if the code that was measured, now hot, does other work than it should. */
  @TearDown
  public void check() throws ReflectiveOperationException {
    Census.check(workload, shape, contender);
  }
}
