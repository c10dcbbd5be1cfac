package dev.tenure.servlet.internal.dispatch;

/**
 * Where a request stands, and every way in which that changes. No container has one signal for a
 * request's end, so several may arrive, on several threads. Exactly one of them is told to end it.
 *
 * <pre>
 * RUNNING  leaves with async started -> WAITING     leaves otherwise, or throws -> ENDED
 * WAITING  is dispatched again       -> RESUMED     completes, or is taken over -> ENDED
 * RESUMED  leaves                    -> WAITING     throws                      -> ENDED
 *          starts async again        -> RUNNING     completes                   -> OVERTAKEN
 * FINAL and OVERTAKEN                               leave                       -> ENDED
 * </pre>
 */
final class RequestState {
  private enum Phase {
    /** In a dispatch, and not listening to the container. */
    RUNNING,
    /** In no dispatch, and listening for the container to complete the request. */
    WAITING,
    /** In a later dispatch, and still listening. */
    RESUMED,
    /** In the error page of an async cycle that has failed, and whose end may never be told. */
    FINAL,
    /** In a dispatch, although the container has completed the request. */
    OVERTAKEN,
    ENDED
  }

  /** What a dispatch that leaves has to do. */
  enum Duty {
    /** Nothing: the dispatch around it goes on, and may yet catch what was thrown. */
    NONE,
    LISTEN_AND_WAIT,
    WAIT,
    END,
    /** End a request that the container is already done with. */
    END_LATE
  }

  private Phase phase;
  private int dispatches = 1;

  /** Starts inside the first dispatch. */
  RequestState(boolean isFinal) {
    phase = isFinal ? Phase.FINAL : Phase.RUNNING;
  }

  /** Lets another dispatch in, unless the request has ended. */
  synchronized boolean enter() {
    if (phase == Phase.ENDED) {
      return false;
    }
    if (phase == Phase.WAITING) {
      phase = Phase.RESUMED;
    }
    dispatches++;
    return true;
  }

  synchronized Duty leave(boolean asyncStarted, boolean threw) {
    if (--dispatches > 0) {
      return Duty.NONE;
    }
    // After an exception no container is sure to call onComplete: Tomcat omits it if the dispatch
    // had started async, and Jetty if an async dispatch had committed the response.
    Duty duty =
        switch (phase) {
          case RUNNING -> asyncStarted && !threw ? Duty.LISTEN_AND_WAIT : Duty.END;
          case RESUMED -> threw ? Duty.END : Duty.WAIT;
          case FINAL -> Duty.END;
          case OVERTAKEN -> Duty.END_LATE;
          case WAITING, ENDED -> throw new IllegalStateException("No dispatch was running.");
        };
    phase = duty == Duty.END || duty == Duty.END_LATE ? Phase.ENDED : Phase.WAITING;
    return duty;
  }

  /**
   * Notes a new async cycle, which drops all listeners. Returns true if the caller has to listen
   * again now, because no dispatch will do so as it leaves.
   */
  synchronized boolean startAsync() {
    if (phase == Phase.RESUMED) {
      phase = Phase.RUNNING;
    }
    return phase == Phase.WAITING;
  }

  /** Tells whether the last async cycle is one that an earlier dispatch started. */
  synchronized boolean isResumed() {
    return phase == Phase.RESUMED;
  }

  /** Notes that the container is done with the request. Returns true if the caller must end it. */
  synchronized boolean complete() {
    if (phase == Phase.RUNNING || phase == Phase.RESUMED) {
      phase = Phase.OVERTAKEN;
    }
    return takeOver();
  }

  /** Returns true if the request was waiting, and is now the caller's to end. */
  synchronized boolean takeOver() {
    if (phase != Phase.WAITING) {
      return false;
    }
    phase = Phase.ENDED;
    return true;
  }
}
