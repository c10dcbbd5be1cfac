package dev.tenure.internal.run;

import dev.tenure.Fn;

/** An {@code afterUse} hook that is due. */
record Use(Object object, Fn.Do1<Object, Exception> hook) {
  void run() {
    try {
      hook.accept(object);
    } catch (Exception e) {
      throw Failures.unchecked(e, "An afterUse hook of ", object);
    }
  }
}
