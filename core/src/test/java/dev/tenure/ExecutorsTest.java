package dev.tenure;

import static dev.tenure.Harness.container;
import static dev.tenure.Lifetime.SINGLETON;
import static dev.tenure.Log.key;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ExecutorsTest {
  final Log log = new Log();

  @Test
  void aSchedulerIsShutDownWithoutWaitingForItsNextJob() {
    Container container =
        container(
            b -> {
              log.bind(b, "db").in(SINGLETON);
              b.bind(ScheduledExecutorService.class)
                  .in(SINGLETON)
                  .toFactory(
                      List.of(key("db")), all -> Executors.newSingleThreadScheduledExecutor());
            });
    ScheduledExecutorService scheduler = container.resolve(ScheduledExecutorService.class);
    Future<?> job = scheduler.schedule(() -> log.add("job"), 1, TimeUnit.HOURS);
    container.close();
    assertThat(scheduler.isTerminated()).isTrue();
    assertThat(job.isCancelled()).isTrue();
    assertThat(log.take()).isEqualTo("+db -db");
  }

  @Test
  void tasksThatAreQueuedGetAMomentToFinish() {
    container(
            b ->
                b.bind(Executor.class)
                    .toFactory(Executors::newSingleThreadExecutor)
                    .in(Lifetime.PER_HTTP_REQUEST))
        .run(
            Executor.class,
            executor -> Stream.of("a", "b").forEach(name -> executor.execute(() -> log.add(name))));
    assertThat(log.take()).isEqualTo("a b");
  }

  static class Own extends ScheduledThreadPoolExecutor implements AutoCloseable {
    final Log log;

    Own(Log log) {
      super(0);
      this.log = log;
    }

    @SuppressWarnings("MissingOverride")
    @Override
    public void close() {
      log.add("own close");
    }
  }

  @Test
  void oneThatIsUnownedOrHasACloseOfItsOwnIsNotShutDown() {
    ExecutorService shared = Executors.newCachedThreadPool();
    container(
            b -> {
              b.bind(ExecutorService.class).toFactory(() -> shared).unowned();
              b.bind(Executor.class).toFactory(() -> new Own(log));
            })
        .run(ExecutorService.class, Executor.class, (one, other) -> {});
    assertThat(shared.isShutdown()).isFalse();
    assertThat(log.take()).isEqualTo("own close");
  }

  @Test
  void aTaskThatClosesItsOwnExecutorsOwnerIsNotInterrupted() throws Exception {
    Container container =
        container(
            b -> {
              log.bind(b, "db")
                  .in(SINGLETON)
                  .onClose((db, outcome) -> log.add("interrupted=" + Thread.interrupted()));
              b.bind(ExecutorService.class)
                  .in(SINGLETON)
                  .toFactory(List.of(key("db")), all -> Executors.newSingleThreadExecutor());
            });
    container.resolve(ExecutorService.class).submit(container::close).get();
    assertThat(log.take()).isEqualTo("+db interrupted=false -db");
  }

  @Test
  void oneThatMayBeSharedIsLeftAsItsJdkWouldHaveIt() {
    ExecutorService shared = Executors.newCachedThreadPool();
    boolean closeable = AutoCloseable.class.isInstance(shared);
    Container container = container(b -> b.bind(Executor.class).toFactory(() -> shared));
    container.run(Executor.class, executor -> {});
    assertThat(shared.isShutdown()).isEqualTo(closeable);
    assertThat(container.graph().warnings()).hasSize(closeable ? 0 : 1);
  }
}
