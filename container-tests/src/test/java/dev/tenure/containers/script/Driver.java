package dev.tenure.containers.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The client's half: sends a fixed number of seeded scripts to one site. */
public final class Driver {
  private static final int CLIENTS = 16;

  private Driver() {}

  /** Returns how often each ending was sent. Script i depends only on the seed and i. */
  public static Map<Step, Integer> run(
      Site site, String contextPath, long seed, int requests, int rarity) throws Exception {
    Map<Step, Integer> endings = new ConcurrentHashMap<>();
    AtomicInteger next = new AtomicInteger();
    Callable<Void> client =
        () -> {
          try (Connection connection = site.connect()) {
            for (int i = next.getAndIncrement(); i < requests; i = next.getAndIncrement()) {
              Script script =
                  Script.draw(new Random(new SplittableRandom(seed + i).nextLong()), rarity);
              endings.merge(script.ending(), 1, Integer::sum);
              send(connection, contextPath, script);
            }
          } catch (AssertionError e) {
            next.set(requests);
            throw e;
          }
          return null;
        };
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      for (Future<Void> done :
          clients.invokeAll(Collections.nCopies(CLIENTS, client), 15, TimeUnit.MINUTES)) {
        done.get();
      }
    } finally {
      clients.shutdownNow();
    }
    return new TreeMap<>(endings);
  }

  private static void send(Connection connection, String contextPath, Script script)
      throws IOException {
    boolean reusable = false;
    try {
      connection.send("GET", contextPath + script.paths().get(0), "X-Script: " + script);
      if (script.ending().name().startsWith("ABORT")) {
        connection.hangUp();
      } else {
        Answer answer = connection.read();
        reusable =
            answer.status() < 300
                && answer.header("Connection") == null
                && !script.ending().name().contains("THROW");
      }
    } catch (SocketTimeoutException e) {
      throw new AssertionError("No answer to " + script, e);
    } catch (IOException dropped) {
      // A container may drop the connection of a request that failed, but of no other.
      assertThat(script.ending().name())
          .as(script + ": " + dropped)
          .matches(".*(THROW|FAIL|TIMES_OUT).*");
    }
    if (!reusable) {
      connection.reopen();
    }
  }
}
