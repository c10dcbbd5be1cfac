package dev.tenure.internal.run.step;

import static java.util.Objects.requireNonNull;

import dev.tenure.Problem;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Members;
import dev.tenure.internal.run.ownership.Disposal;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A maker that needs the running resolution, which it is given as one more input. */
public abstract class ResolutionMaker extends Maker {
  private static final Step RESOLUTION =
      new Step() {
        @Override
        public Object get(Resolution resolution) {
          return resolution;
        }
      };

  abstract @Nullable Object make(@Nullable Object[] inputs, Resolution resolution) throws Throwable;

  @Override
  public final @Nullable Object make(@Nullable Object[] inputs) throws Throwable {
    int count = inputs.length - 1;
    return make(Arrays.copyOf(inputs, count), (Resolution) requireNonNull(inputs[count]));
  }

  /** Returns the inputs of a {@link Build} with this maker. */
  public final Step[] inputs(Step... own) {
    Step[] all = Arrays.copyOf(own, own.length + 1);
    all[own.length] = RESOLUTION;
    return all;
  }

  /** Returns this maker with the look-ups of its code counted as edges. */
  public final ResolutionMaker lookingUp(Resolution.Looker looker) {
    return new ResolutionMaker() {
      @Override
      @Nullable Object make(@Nullable Object[] inputs, Resolution resolution) throws Throwable {
        resolution.setLooker(looker);
        try {
          return ResolutionMaker.this.make(inputs, resolution);
        } finally {
          resolution.setLooker(null);
        }
      }
    };
  }

  public static ResolutionMaker of(Maker maker) {
    return new ResolutionMaker() {
      @Override
      @Nullable Object make(@Nullable Object[] inputs, Resolution resolution) throws Throwable {
        return maker.make(inputs);
      }
    };
  }

  /** Fills the members of a factory's result, which is the last input. */
  public static ResolutionMaker fillingMembers(Maker members, Vertex vertex) {
    return new ResolutionMaker() {
      private @Nullable Class<?> reviewed = vertex.key().rawType();

      @Override
      @Nullable Object make(@Nullable Object[] inputs, Resolution resolution) throws Throwable {
        Object object = requireNonNull(inputs[inputs.length - 1]);
        try {
          if (object.getClass() != reviewed && object != Absent.VALUE) {
            for (Problem warning : Members.missedIn(object.getClass(), vertex.key())) {
              resolution.owner.services.warnings.noteOrRefuse(warning, null);
            }
            reviewed = object.getClass();
          }
          return members.make(inputs);
        } catch (Throwable t) {
          resolution.list().markUnready(object, vertex);
          throw t;
        }
      }
    };
  }

  /** Gives a decorator, the first input, and points an alias's hooks at it from what it wraps. */
  public static ResolutionMaker redirectingHooks(Object alias, Vertex vertex) {
    return new ResolutionMaker() {
      @Override
      Object make(@Nullable Object[] inputs, Resolution resolution) {
        Object decorator = requireNonNull(inputs[0]);
        Disposal closeHooks =
            resolution.list().redirectHooks(requireNonNull(inputs[1]), alias, decorator, vertex);
        if (closeHooks != null) {
          resolution.own(decorator, closeHooks);
        }
        return decorator;
      }
    };
  }
}
