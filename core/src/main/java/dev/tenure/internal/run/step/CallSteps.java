package dev.tenure.internal.run.step;

import dev.tenure.Fn;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps by which a call meets its caller. */
public final class CallSteps {
  private CallSteps() {}

  /** Gives one of the caller's arguments. */
  public static Step argument(int position) {
    return new Step() {
      @Override
      public @Nullable Object get(Resolution resolution) {
        return resolution.arguments().get(position);
      }
    };
  }

  /** The last input of a call: it tells the caller that resolving is over. */
  public static Step beforeMethod() {
    return new Step() {
      @Override
      public @Nullable Object get(Resolution resolution) {
        resolution.arguments().beforeMethod();
        return null;
      }
    };
  }

  /** Gives a parameter, and notes it for its {@code afterUse} hooks. */
  public static Step used(Step parameter, List<Fn.Do1<Object, Exception>> hooks) {
    ResolutionMaker note =
        new ResolutionMaker() {
          @Override
          @Nullable Object make(@Nullable Object[] inputs, Resolution resolution) {
            resolution.arguments().used(inputs[0], hooks);
            return inputs[0];
          }
        };
    return Build.plumbing(note, note.inputs(parameter));
  }
}
