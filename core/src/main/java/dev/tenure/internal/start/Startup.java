package dev.tenure.internal.start;

import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Wiring;
import java.util.List;

/** The engine's entry points; not yet connected. */
public final class Startup {
  private Startup() {}

  @SuppressWarnings("DoNotCallSuggester")
  public static Container start(List<Wiring> wirings) {
    throw new UnsupportedOperationException("The engine is not connected: " + wirings);
  }

  @SuppressWarnings("DoNotCallSuggester")
  public static Graph check(List<Wiring> wirings) {
    throw new UnsupportedOperationException("The engine is not connected: " + wirings);
  }
}
