package dev.tenure.intercept;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import dev.tenure.intercept.library.Audited;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.QueryParam;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerTest extends ContainerTest {
  static final class Tally {
    final List<String> calls = new CopyOnWriteArrayList<>();
    final AtomicInteger built = new AtomicInteger();
    final AtomicInteger closed = new AtomicInteger();
  }

  abstract static class Counted implements AutoCloseable {
    final Tally tally;

    Counted(Tally tally) {
      this.tally = tally;
      tally.built.incrementAndGet();
    }

    @Override
    public void close() {
      tally.closed.incrementAndGet();
    }
  }

  @Interceptor
  @Audited
  static class Auditing extends Counted {
    Auditing(Tally tally, Probe probe) {
      super(tally);
    }

    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      tally.calls.add(call.getMethod().getName());
      if (List.of(call.getParameters()).contains("mallory")) {
        throw new SecurityException();
      }
      return call.proceed();
    }
  }

  @Audited
  static class Shop extends Counted {
    Shop(Tally tally) {
      super(tally);
    }

    @Get("/hello")
    String hello(@QueryParam String name) {
      return "hello " + name;
    }

    @Get("/throw")
    String fail() {
      throw new ArithmeticException();
    }

    @Get("/flood")
    void download(HttpServletResponse response) throws IOException {
      flood(response);
    }

    @Get("/never")
    CompletionStage<String> never() {
      return new CompletableFuture<>();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MAX_VALUE})
  void whatIsBuiltIsClosedAfterThrowsAnAbortAndAStop(int fuseAfter) throws Exception {
    Tally tally = new Tally();
    Semaphore returned = new Semaphore(0);
    Site site =
        watched(returned)
            .install(
                app()
                    .wiring(Interceptors.of(Auditing.class))
                    .wiring(
                        b -> {
                          b.strict();
                          b.fuseAfter(fuseAfter);
                          b.bind(Tally.class).toInstance(tally);
                        })
                    .controller(Shop.class))
            .start();

    try (Connection waiting = site.connect().send("GET", "/never")) {
      assertThat(returned.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
      assertThat(site.get("/hello?name=ann").body()).isEqualTo("hello ann");
      assertThat(site.get("/hello?name=mallory").status()).isEqualTo(500);
      assertThat(site.get("/throw").status()).isEqualTo(500);
      try (Connection leaving = site.connect().send("GET", "/flood")) {
        await("the download to start", () -> tally.calls.contains("download"));
        leaving.reset();
      }
      await("only one request to be left", () -> site.app().container().openScopeCount() == 1);
      site.close();
    }

    List<String> endings = ledger.endings();
    assertThat(endings.subList(1, 4))
        .containsExactly("committed", "SecurityException", "ArithmeticException");
    assertThat(endings).hasSize(5).containsOnlyOnce("committed");
    assertThat(tally.calls).containsExactly("never", "hello", "hello", "fail", "download");
    assertThat(tally.built).hasValue(10);
    assertThat(tally.closed).hasValue(10);
  }
}
