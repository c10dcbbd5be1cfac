package dev.tenure.internal.run.step;

import static java.util.Objects.requireNonNull;

import dev.tenure.internal.run.ownership.Disposal;
import dev.tenure.internal.run.ownership.Vertex;
import dev.tenure.internal.run.resolution.Resolution;
import org.jspecify.annotations.Nullable;

/** What happens to an object right after user code has made it, or passed it on. */
public abstract class Intake {
  /** Returns the object, or {@link Absent#VALUE}. */
  public abstract Object take(@Nullable Object made, Resolution resolution);

  /** Gives the object to its owner. */
  public static Intake of(Disposal disposal) {
    return new Known(disposal);
  }

  /** Lets the object, if it is a singleton, be asked for while its members are injected. */
  public static Intake beforeMembers(Vertex vertex) {
    return new Intake() {
      @Override
      public Object take(@Nullable Object made, Resolution resolution) {
        resolution.constructed(vertex, requireNonNull(made));
        return made;
      }
    };
  }

  private static final class Known extends Intake {
    private final Disposal disposal;

    Known(Disposal disposal) {
      this.disposal = disposal;
    }

    @Override
    public Object take(@Nullable Object made, Resolution resolution) {
      Object object = requireNonNull(made);
      if (object != Absent.VALUE) {
        resolution.own(object, disposal);
      }
      return object;
    }
  }
}
