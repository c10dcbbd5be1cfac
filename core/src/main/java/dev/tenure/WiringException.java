package dev.tenure;

import java.util.List;

/** Every problem that the start-up checks found. No object was built. */
public final class WiringException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The problems, in the order of the report. */
  private final List<Problem> problems;

  /** Makes a report of one or more problems. */
  public WiringException(List<Problem> problems) {
    super(report(problems));
    this.problems = List.copyOf(problems);
  }

  /** Returns the problems, in the order of the report. */
  public List<Problem> problems() {
    return problems;
  }

  private static String report(List<Problem> problems) {
    StringBuilder text = new StringBuilder().append(problems.size());
    text.append(problems.size() == 1 ? " problem" : " problems").append(" in the wiring");
    int number = 1;
    for (Problem problem : problems) {
      text.append("\n\n").append(number++).append(") ").append(problem);
    }
    return text.toString();
  }
}
