package dev.tenure.internal.run.ownership;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an object is built for: a resolve, or a cached object that is under construction. Holders
 * form chains, which say what a failed resolve or a finished invoke may close: the objects whose
 * chains all end at it.
 */
public class Holder {
  private @Nullable Holder heldBy;

  protected Holder(@Nullable Holder heldBy) {
    this.heldBy = heldBy;
  }

  public final @Nullable Holder heldBy() {
    return heldBy;
  }

  /** Moves what this holds to another holder, or with null to the scope or container itself. */
  public final void moveTo(@Nullable Holder holder) {
    heldBy = holder;
  }

  /** Lets one more holder keep what this holds. */
  public final void shareWith(Holder holder) {
    if (heldBy != null && heldBy != holder) {
      heldBy = new Fork(heldBy, holder);
    }
  }

  /**
   * Tells whether nothing but {@code end} keeps what this holds.
   *
   * @param proven holders for which that is known to be true; this adds to them
   */
  final boolean endsOnlyAt(Holder end, Set<Holder> proven) {
    Set<Holder> seen = new HashSet<>();
    Deque<Holder> pending = new ArrayDeque<>(List.of(this));
    for (Holder holder = pending.poll(); holder != null; holder = pending.poll()) {
      if (holder != end && !proven.contains(holder) && seen.add(holder)) {
        Holder next = holder.heldBy;
        if (next == null) {
          return false;
        }
        pending.push(next);
        if (holder instanceof Fork fork) {
          pending.push(fork.other);
        }
      }
    }
    proven.addAll(seen);
    return true;
  }

  private static final class Fork extends Holder {
    private final Holder other;

    Fork(Holder one, Holder other) {
      super(one);
      this.other = other;
    }
  }
}
