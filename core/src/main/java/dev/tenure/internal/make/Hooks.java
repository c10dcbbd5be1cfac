package dev.tenure.internal.make;

import dev.tenure.Fn;
import dev.tenure.Outcome;
import java.util.ArrayList;
import java.util.List;

/** The hooks on one key, each kind in declared order. Not changed once the graph is linked. */
public final class Hooks {
  public final List<Fn.Do1<Object, Exception>> onSuccess = new ArrayList<>();
  public final List<Fn.Do2<Object, Outcome, Exception>> onClose = new ArrayList<>();
  public final List<Fn.Do1<Object, Exception>> afterUse = new ArrayList<>();

  public void addAll(Hooks more) {
    onSuccess.addAll(more.onSuccess);
    onClose.addAll(more.onClose);
    afterUse.addAll(more.afterUse);
  }

  /** Tells whether the object's owner has to remember it for these hooks. */
  public boolean needOwner() {
    return !onSuccess.isEmpty() || !onClose.isEmpty();
  }
}
