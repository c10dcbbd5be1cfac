package dev.tenure.containers.script;

/** What one dispatch of a scripted request does. */
public enum Step {
  FORWARD,
  INCLUDE_THEN_FORWARD,
  REDISPATCH,
  REDISPATCH_AT_ONCE,

  RETURN,
  THROW,
  THROW_STATUS,
  THROW_ERROR,
  FAIL_COMMIT,
  SEND_ERROR,
  INCLUDE_THAT_THROWS,
  COMPLETE,
  COMPLETE_AT_ONCE,
  SEND_ERROR_LATER,
  THROW_AFTER_START_ASYNC,
  THROW_AFTER_FLUSH,
  STAGE,
  STAGE_FAILS,
  STAGE_TIMES_OUT,
  CONTAINER_TIMES_OUT,
  ABORT,
  ABORT_LATER;

  /** Tells whether another dispatch follows. */
  boolean goesOn() {
    return compareTo(RETURN) < 0;
  }

  boolean isStage() {
    return name().startsWith("STAGE");
  }
}
