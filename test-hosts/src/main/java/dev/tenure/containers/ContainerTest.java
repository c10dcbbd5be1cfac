package dev.tenure.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenure.containers.host.Host;
import dev.tenure.containers.host.Logs;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test class a servlet container, and checks after each test that no scope is open. */
public abstract class ContainerTest {
  @TempDir protected static Path scratch;
  protected static Logs logs;
  protected static Host host;

  protected final Ledger ledger = new Ledger();
  protected final ScheduledExecutorService workers = Executors.newScheduledThreadPool(4);
  private final List<Site> sites = new ArrayList<>();

  @BeforeAll
  protected static void startContainer() throws Exception {
    assumeTrue(Host.isChosen());
    logs = Logs.capture();
    host = Host.start(scratch);
  }

  @AfterAll
  protected static void stopContainer() throws Exception {
    if (host != null) {
      host.close();
    }
  }

  @BeforeEach
  protected void forgetLogs() {
    logs.clear();
  }

  @AfterEach
  protected void undeploy() throws Exception {
    try {
      for (Site site : sites) {
        if (site.app() != null) {
          awaitIdle(site);
        }
      }
    } finally {
      for (Site site : sites) {
        site.close();
      }
      workers.shutdownNow();
    }
  }

  /** Returns a builder that has the ledger's probe. */
  protected WebApp.Builder app() {
    return WebApp.builder().wiring(ledger);
  }

  protected Site site() throws IOException {
    Site site = new Site(host, Files.createTempDirectory(scratch, "war"));
    sites.add(site);
    return site;
  }

  /**
   * Returns a site with a filter that is outside Tenure's, and tells when a dispatch has returned.
   */
  protected Site watched(Semaphore returned) throws IOException {
    return site()
        .then(
            context -> {
              FilterRegistration.Dynamic outer =
                  context.addFilter(
                      "outer",
                      (request, response, chain) -> {
                        chain.doFilter(request, response);
                        returned.release();
                      });
              outer.setAsyncSupported(true);
              outer.addMappingForUrlPatterns(
                  EnumSet.of(DispatcherType.REQUEST, DispatcherType.ASYNC), false, "/*");
            });
  }

  protected Site serve(WebApp.Builder app) throws Exception {
    return site().install(app).start();
  }

  protected static String startFailure(Site site) {
    StringWriter trace = new StringWriter();
    assertThatThrownBy(site::start).satisfies(e -> e.printStackTrace(new PrintWriter(trace)));
    return trace + logs.errors();
  }

  protected static void awaitIdle(Site site) {
    await("all scopes to close", () -> site.app().container().openScopeCount() == 0);
  }

  public static void await(String what, BooleanSupplier condition) {
    long deadline = deadline();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
      LockSupport.parkNanos(2_000_000);
    }
  }

  private static long deadline() {
    return System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("patience", 20));
  }

  /** Writes until the client is gone. A fixed amount could run out before a slow client left. */
  protected static void flood(ServletResponse response) throws IOException {
    byte[] block = new byte[32 * 1024];
    for (long deadline = deadline(); System.nanoTime() - deadline < 0; ) {
      response.getOutputStream().write(block);
    }
  }
}
