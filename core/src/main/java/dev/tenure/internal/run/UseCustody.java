package dev.tenure.internal.run;

import dev.tenure.Fn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes that a call takes the object as a parameter, for its {@code afterUse} hooks. */
public final class UseCustody extends Custody {
  private final List<Fn.Do1<Object, Exception>> hooks;

  public UseCustody(List<Fn.Do1<Object, Exception>> hooks) {
    this.hooks = hooks;
  }

  @Override
  public void take(Frame frame, @Nullable Object made, @Nullable Object @Nullable [] inputs) {
    ((FullFrame) frame).used(made, hooks);
  }
}
