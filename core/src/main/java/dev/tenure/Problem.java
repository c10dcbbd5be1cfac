package dev.tenure;

import java.io.Serializable;
import java.util.List;

/**
 * One mistake in the wiring.
 *
 * @param code a stable word for the kind of mistake, such as {@code missing}
 * @param claim one sentence that says what is wrong
 * @param path the lines that lead to the mistake; may be empty
 * @param fix what to do about it
 */
public record Problem(String code, String claim, List<String> path, String fix)
    implements Serializable {
  /** Copies the path. */
  public Problem {
    path = List.copyOf(path);
  }

  /** Returns the problem as a report shows it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[").append(code).append("] ").append(claim);
    for (String line : path) {
      text.append("\n     ").append(line);
    }
    return fix.isEmpty() ? text.toString() : text.append("\n   ").append(fix).toString();
  }
}
