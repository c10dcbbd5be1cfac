package dev.tenure.websocket.internal;

import dev.tenure.Scope;
import jakarta.websocket.EncodeException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The scope of one callback, or of all the parts of one message. Once ended, it starts anew. */
final class UnitOfWork {
  private volatile @Nullable Scope unfinished;
  private volatile boolean failed;

  interface Work {
    @Nullable Object run() throws Exception;
  }

  interface Answering {
    void send(Object answer) throws IOException, EncodeException;
  }

  /**
   * Runs a step in a scope within the connection's. The last one commits, and only then answers.
   * After a step that threw, the rest of its message is skipped, so that half is never committed.
   */
  void run(Scope connection, boolean last, Work work, Answering answering) throws Exception {
    if (failed) {
      failed = !last;
      return;
    }
    Scope earlier = unfinished;
    Scope scope = earlier != null ? earlier : connection.openScope().detach();
    unfinished = last ? null : scope;
    try (Scope.Entry entry = scope.enter()) {
      Object answer;
      try {
        answer = work.run();
        // Work that failed its own scope has chosen to answer without a commit.
        if (last && scope.outcome().failure().isEmpty()) {
          scope.succeed();
        }
      } catch (Exception | Error e) {
        scope.fail(e);
        unfinished = null;
        failed = !last;
        throw e;
      }
      if (answer != null) {
        answering.send(answer);
      }
    } finally {
      if (last || failed) {
        Log.ifThrows("An object of a WebSocket message failed to close.", scope::close);
      }
    }
  }
}
