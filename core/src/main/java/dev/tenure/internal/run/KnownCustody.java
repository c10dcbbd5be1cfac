package dev.tenure.internal.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives an object to its owner, where the plan already knows what closing it means. */
public final class KnownCustody extends Custody {
  private final Disposal disposal;
  private final boolean cachedNext;

  /** With {@code cachedNext}, the object goes straight into a per-request slot. */
  public KnownCustody(Disposal disposal, boolean cachedNext) {
    this.disposal = disposal;
    this.cachedNext = cachedNext;
  }

  @Override
  public void take(Frame frame, @Nullable Object made, @Nullable Object @Nullable [] inputs) {
    frame.own(Objects.requireNonNull(made), disposal, cachedNext);
  }
}
