package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Harness.report;
import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.PER_RESOLVE;
import static dev.tenure.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeGraphsTest {
  static Key<Integer> n(int i) {
    return Key.of(Integer.class, "n" + i);
  }

  static Wiring chain(int length, Lifetime lifetime) {
    return b -> {
      b.bind(n(1)).toFactory(() -> 1).in(lifetime);
      for (int i = 2; i <= length; i++) {
        b.bind(n(i)).toFactory(List.of(n(i - 1)), all -> (int) all.get(0) + 1).in(lifetime);
      }
    };
  }

  @Test
  void theDeepestChainAllowedFitsAnOrdinaryStackWithEveryLifetime() throws Exception {
    for (Lifetime lifetime : Lifetime.values()) {
      try (Container container = container(chain(600, lifetime));
          Scope scope = container.openScope()) {
        FutureTask<Integer> task = new FutureTask<>(() -> scope.resolve(n(600)));
        new Thread(null, task, "deep", 1 << 20).start();
        assertThat(task.get()).isEqualTo(600);
      }
    }
  }

  @Test
  void aDeeperChainIsOneShortProblem() {
    String report = report(chain(20_000, SINGLETON));
    assertThat(report)
        .startsWith(
            """
        1 problem in the wiring

        1) [too-deep] @Named("n20000") Integer starts a chain of 20000 dependencies, and the limit is 600.
        """)
        .contains("(19984 more)")
        .hasLineCount(21);
  }

  @Test
  void aLoopOfTenThousandIsReportedWithoutRecursion() {
    assertThat(
            ChecksTest.claims(
                b -> IntStream.range(0, 10_000).forEach(i -> b.bind(n(i)).to(n((i + 1) % 10_000)))))
        .first()
        .isEqualTo("[cycle] @Named(\"n0\") Integer needs itself in order to be built.");
  }

  @Test
  void aStackOfDiamondsWithTwoToThe300PathsIsCheckedPlannedAndBuilt() {
    AtomicInteger built = new AtomicInteger();
    try (Container container =
        container(
            b -> {
              for (int i = 0; i < 602; i++) {
                int below = i / 2 * 2 - 2;
                b.bind(n(i))
                    .in(PER_RESOLVE)
                    .toFactory(
                        below < 0 ? List.of() : List.of(n(below), n(below + 1)),
                        all -> built.incrementAndGet());
              }
            })) {
      assertThat(container.resolve(n(600))).isEqualTo(601);
      assertThat(container.graph().toDot().lines().filter(line -> line.contains("->")))
          .hasSize(1200);
    }
  }

  @Test
  void aGraphTooWideToFuseStaysCorrect() {
    List<Key<Integer>> groups = IntStream.range(0, 100).mapToObj(g -> n(-1 - g)).toList();
    Fn.Of1<Dependencies, Integer, Exception> sum =
        all -> IntStream.range(0, 100).map(i -> (int) all.get(i)).sum();
    try (Container container =
            container(
                b -> {
                  IntStream.range(0, 10_000)
                      .forEach(
                          i ->
                              b.bind(n(i))
                                  .toFactory(() -> 1)
                                  .in(i % 2 == 0 ? PER_HTTP_REQUEST : PER_DEPENDENCY));
                  IntStream.range(0, 100)
                      .forEach(
                          g ->
                              b.bind(groups.get(g))
                                  .toFactory(
                                      IntStream.range(0, 100)
                                          .mapToObj(i -> n(100 * g + i))
                                          .toList(),
                                      sum));
                  b.bind(Integer.class).toFactory(groups, sum);
                  IntStream.range(0, 500)
                      .forEach(i -> b.contribute(Long.class).toFactory(() -> (long) i));
                });
        Scope scope = container.openScope()) {
      assertThat(scope.resolve(Integer.class)).isEqualTo(10_000);
      assertThat(scope.resolve(new Key<List<Long>>() {})).hasSize(500).isSorted();
    }
  }

  @Test
  void aScopeCostsTheSameBesideAnyNumberOfOtherBindings() {
    assertThat(bytesForAScopeBeside(5000)).isLessThan(bytesForAScopeBeside(0) + 1000);
  }

  private static long bytesForAScopeBeside(int others) {
    Container container =
        container(
            b ->
                IntStream.rangeClosed(0, others)
                    .forEach(i -> b.bind(n(i)).toFactory(() -> 1).in(PER_HTTP_REQUEST)));
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Key<Integer> last = n(others);
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      try (Scope scope = container.openScope()) {
        scope.resolve(last);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
