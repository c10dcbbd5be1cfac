package dev.tenure;

import static dev.tenure.Harness.await;
import static dev.tenure.Harness.container;
import static dev.tenure.Harness.parked;
import static dev.tenure.Harness.refusal;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenure.Log.Probe;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a thread does when another is building, committing or closing what it needs. */
@Timeout(120)
class WaitingTest {
  final Log log = new Log();
  final CountDownLatch began = new CountDownLatch(1);
  final CountDownLatch release = new CountDownLatch(1);

  private void hold() throws InterruptedException {
    began.countDown();
    await(release);
  }

  /** Counts how often some threads go to sleep within a while. One that polls does so often. */
  private static long naps(List<Thread> threads) throws InterruptedException {
    long before = timesParked(threads);
    Thread.sleep(300);
    return timesParked(threads) - before;
  }

  private static long timesParked(List<Thread> threads) {
    return threads.stream()
        .mapToLong(
            thread ->
                ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId()).getWaitedCount())
        .sum();
  }

  private void finish(List<Thread> threads) throws InterruptedException {
    release.countDown();
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  void threadsSleepUntilASingletonIsBuilt() throws Exception {
    Container container =
        container(b -> log.bind(b, "slow").in(SINGLETON).configure(slow -> hold()));
    Set<Probe> seen = ConcurrentHashMap.newKeySet();
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      threads.add(parked(() -> seen.add(container.resolve(key("slow")))));
    }
    assertThat(naps(threads)).isLessThan(10L * threads.size());
    finish(threads);
    assertThat(seen).hasSize(1);
    assertThat(log.take()).isEqualTo("+slow");
  }

  @Test
  void anInterruptedThreadSleepsWhileAnotherClosesAScope() throws Exception {
    Container container =
        container(
            b -> {
              log.bind(b, "single").in(SINGLETON);
              log.bind(b, "request", "single").onClose((request, outcome) -> hold());
            });
    Scope scope = container.openScope();
    scope.resolve(key("request"));
    Thread closer = parked(scope::close);
    Thread stopper =
        parked(
            () -> {
              Thread.currentThread().interrupt();
              container.close();
              log.add("interrupted=" + Thread.interrupted());
            });
    assertThat(naps(List.of(stopper))).isLessThan(10);
    finish(List.of(closer, stopper));
    assertThat(log.take()).isEqualTo("+single +request -request -single interrupted=true");
  }

  @Test
  void closingWaitsForADependentThatAnInvokeIsClosing() throws Exception {
    Scope scope =
        container(
                b -> {
                  log.bind(b, "tx").in(PER_HTTP_REQUEST);
                  log.bind(b, "repo", "tx").onClose((repo, outcome) -> hold());
                })
            .openScope();
    finish(
        List.of(
            parked(() -> scope.invoke(List.of(key("repo")), all -> true)), parked(scope::close)));
    assertThat(log.take()).isEqualTo("+tx +repo -repo -tx");
  }

  @Test
  void aSecondSucceedWaitsForTheHookThatIsRunning() throws Exception {
    Scope scope =
        container(
                b -> {
                  log.bind(b, "tx").in(PER_HTTP_REQUEST).onSuccess(log::commit);
                  log.bind(b, "outbox", "tx").onSuccess(outbox -> hold()).onSuccess(log::commit);
                })
            .openScope();
    scope.resolve(key("outbox"));
    finish(List.of(parked(scope::succeed), parked(scope::succeed)));
    assertThat(log.take()).isEqualTo("+tx +outbox commit:outbox commit:tx");
  }

  @Test
  void aWaiterIsRefusedOnceTheScopeCloses() throws Exception {
    Scope scope =
        container(b -> log.bind(b, "slow").in(PER_HTTP_REQUEST).configure(slow -> hold()))
            .openScope();
    Thread builder = parked(() -> scope.resolve(key("slow")));
    Thread waiter =
        parked(() -> log.add(refusal(() -> scope.resolve(key("slow"))).problem().code()));
    scope.close();
    waiter.join();
    finish(List.of(builder));
    assertThat(log.take().split(" ")).containsExactlyInAnyOrder("+slow", "-slow", "closed");
  }

  @Test
  void aBuildThatRanOutOfStackAtAnyPointIsDoneByTheNextResolve() throws Exception {
    for (Lifetime lifetime : List.of(SINGLETON, PER_HTTP_REQUEST)) {
      Wiring wiring = LargeGraphsTest.chain(5, lifetime);
      // Classes must not be initialised where the stack runs out, which would break them for good.
      assertThat(container(wiring).openScope().resolve(LargeGraphsTest.n(5))).isEqualTo(5);
      refusal(
          () -> container(b -> b.bind(String.class).toFactory(() -> null)).resolve(String.class));
      Container container = container(wiring);
      Scope scope = container.openScope().detach();
      FutureTask<String> task =
          new FutureTask<>(() -> resolveAtEveryDepth(scope) + " " + container.currentScope());
      new Thread(null, task, "deep", 256 * 1024).start();
      assertThat(task.get()).isEqualTo("5 Optional.empty");
      assertThat(scope.resolve(LargeGraphsTest.n(5))).isEqualTo(5);
    }
  }

  @SuppressWarnings("InfiniteRecursion")
  private static int resolveAtEveryDepth(Scope scope) {
    try {
      return resolveAtEveryDepth(scope);
    } catch (StackOverflowError e) {
      return scope.resolve(LargeGraphsTest.n(5));
    }
  }

  @Test
  void aWaiterTakesOverFromABuilderThatRanOutOfMemory() throws Exception {
    AtomicBoolean first = new AtomicBoolean(true);
    Container container =
        container(
            b ->
                b.bind(long[].class)
                    .in(SINGLETON)
                    .toFactory(
                        () -> {
                          hold();
                          return new long[first.getAndSet(false) ? Integer.MAX_VALUE : 1];
                        }));
    Runnable resolve =
        () ->
            log.add(
                "threw "
                    + (catchThrowable(() -> container.resolve(long[].class))
                        instanceof OutOfMemoryError));
    finish(List.of(parked(resolve), parked(resolve)));
    assertThat(log.take()).isIn("threw true threw false", "threw false threw true");
    assertThat(container.resolve(long[].class)).hasSize(1);
  }

  @Test
  void overlappingInvokesLeaveNothingInTheirScope() throws Exception {
    Semaphore[] turns = {new Semaphore(1), new Semaphore(0)};
    int calls = 20_000;
    try (Scope scope =
        container(b -> b.bind(AutoCloseable.class).toFactory(() -> new java.io.StringReader("")))
            .openScope()) {
      // Each call ends while the other thread's newer one is still running.
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        Semaphore own = turns[i];
        Semaphore other = turns[1 - i];
        threads.add(
            new Thread(
                () -> {
                  own.acquireUninterruptibly();
                  for (int call = 0; call < calls; call++) {
                    scope.run(
                        AutoCloseable.class,
                        resource -> {
                          other.release();
                          own.acquireUninterruptibly();
                        });
                  }
                  other.release();
                }));
      }
      threads.forEach(Thread::start);
      finish(threads);
      assertThat(Footprint.of(scope)).isLessThan(Footprint.of(scope.container()) + 100);
    }
  }
}
