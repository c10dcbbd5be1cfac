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
  THROW_UNDECLARED_AFTER_INCLUDE,
  COMPLETE,
  COMPLETE_AT_ONCE,
  REFUSE_AT_ONCE,
  SEND_ERROR_LATER,
  THROW_AFTER_START_ASYNC,
  THROW_AFTER_FLUSH,
  STAGE,
  STAGE_IS_READY,
  STAGE_FAILS,
  STAGE_TIMES_OUT,
  STAGE_LOSES_CLIENT,
  CONTAINER_TIMES_OUT,
  UPLOAD_BREAKS_OFF,
  ABORT,
  ABORT_LATER;

  /** Tells whether another dispatch follows. */
  public boolean goesOn() {
    return compareTo(RETURN) < 0;
  }

  boolean isStage() {
    return name().startsWith("STAGE");
  }

  /** Tells whether the work fails, so that it must not commit. */
  boolean fails() {
    return switch (this) {
      case RETURN, FAIL_COMMIT, SEND_ERROR, COMPLETE, COMPLETE_AT_ONCE, STAGE, STAGE_IS_READY ->
          false;
      default -> !goesOn();
    };
  }
}
