package dev.tenure.containers.script;

import dev.tenure.containers.host.Answer;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Site;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The client's half: sends seeded scripts to one site, and notes each wrong or missing answer. */
public final class Driver {
  private static final int CLIENTS = 16;

  private final Site site;
  private final String contextPath;
  private final Tally tally;
  private final List<Spelling> spellings = new ArrayList<>();
  private final AtomicInteger next = new AtomicInteger();

  /** A timeout is awaited on the side, with a queue for each length, so that the waits overlap. */
  private final Map<Step, ExecutorService> waitingRooms =
      Map.of(Step.STAGE_TIMES_OUT, waitingRoom(), Step.CONTAINER_TIMES_OUT, waitingRoom());

  /** Takes a site that {@link Player} serves, and finds the spellings that reach it. */
  public Driver(Site site, String contextPath, Tally tally) throws IOException {
    this.site = site;
    this.contextPath = contextPath;
    this.tally = tally;
    for (Spelling spelling : Spelling.values()) {
      try (Connection connection = site.connect()) {
        if (connection.send("GET", spelling.of(contextPath, "/part")).read().status() == 200) {
          spellings.add(spelling);
        }
      }
    }
  }

  private static ExecutorService waitingRoom() {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(64),
        new ThreadPoolExecutor.CallerRunsPolicy());
  }

  /** Returns how many scripts have been drawn so far. */
  public int progress() {
    return next.get();
  }

  /**
   * Runs once, and returns how often each ending was sent. Script i depends only on the seed and i.
   */
  public Map<Step, Integer> run(long seed, int requests, int rarity) throws Exception {
    Map<Step, Integer> endings = new ConcurrentHashMap<>();
    Callable<Void> client =
        () -> {
          try (Connection connection = site.connect()) {
            for (int i; (i = next.getAndIncrement()) < requests && tally.faults.size() < 20; ) {
              Script script = Script.draw(new SplittableRandom(seed + i), rarity, spellings);
              endings.merge(script.ending(), 1, Integer::sum);
              play(script, connection);
            }
          }
          return null;
        };
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      for (Future<Void> done : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
        done.get();
      }
    } finally {
      clients.shutdownNow();
      for (ExecutorService room : waitingRooms.values()) {
        room.shutdown();
        room.awaitTermination(30, TimeUnit.MINUTES);
      }
    }
    return new TreeMap<>(endings);
  }

  private void play(Script script, Connection shared) throws IOException {
    ExecutorService room = waitingRooms.get(script.ending());
    if (room != null) {
      Connection own = site.connect();
      send(script, own);
      room.execute(
          () -> {
            receive(script, own);
            own.reset();
          });
    } else if (!send(script, shared) || !receive(script, shared)) {
      shared.reopen();
    }
  }

  private boolean send(Script script, Connection connection) {
    String target = script.spelling().of(contextPath, script.paths().get(0));
    try {
      if (script.ending() == Step.UPLOAD_BREAKS_OFF) {
        connection.send("POST", target, "X-Script: " + script, "Content-Length: 9");
        connection.write(new byte[5]).stopSending();
      } else {
        // Jetty then spends no time on a page for each error.
        connection.send("GET", target, "X-Script: " + script, "Accept: image/png");
      }
      return true;
    } catch (IOException dropped) {
      noteDrop(script, connection, dropped);
      return false;
    }
  }

  /** Returns whether the connection can take another request. */
  private boolean receive(Script script, Connection connection) {
    Step ending = script.ending();
    try {
      if (ending == Step.ABORT || ending == Step.ABORT_LATER) {
        connection.hangUp();
      } else if (ending != Step.STAGE_LOSES_CLIENT) {
        Answer answer = connection.read();
        if (!tally.stopping && !isRight(ending, answer)) {
          tally.fault("answered " + answer.status() + ": " + script);
        }
        return answer.header("Connection") == null
            && ending != Step.FAIL_COMMIT
            && (answer.status() == 409 || (answer.status() < 300 && !ending.fails()));
      }
    } catch (SocketTimeoutException e) {
      tally.unanswered.increment();
      tally.fault("no answer: " + script);
    } catch (IOException dropped) {
      noteDrop(script, connection, dropped);
    }
    return false;
  }

  private static boolean isRight(Step ending, Answer answer) {
    return switch (ending) {
      case RETURN, COMPLETE, COMPLETE_AT_ONCE -> answer.status() < 300;
      // On a busy machine any stage can time out.
      case STAGE, STAGE_IS_READY -> answer.line().equals("200 staged") || answer.status() == 503;
      case STAGE_FAILS -> answer.status() >= 500;
      case STAGE_TIMES_OUT -> answer.status() == 503;
      case REFUSE_AT_ONCE -> answer.status() == 409;
      default -> true;
    };
  }

  /**
   * A container may drop the connection of a request that failed, or one that it had kept alive.
   */
  private void noteDrop(Script script, Connection connection, IOException dropped) {
    if (!tally.stopping
        && !connection.isReused()
        && !script.ending().name().matches(".*(THROW|FAIL|CONTAINER|UPLOAD).*")) {
      tally.fault(dropped + ": " + script);
    }
  }
}
