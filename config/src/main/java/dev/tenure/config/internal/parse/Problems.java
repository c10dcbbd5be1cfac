package dev.tenure.config.internal.parse;

import dev.tenure.Problem;
import dev.tenure.config.internal.read.Place;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the problems and warnings of one file. */
public final class Problems {
  /** More would flood the log, and might not fit in a generated method. */
  private static final int MAX_WARNINGS = 100;

  private final Map<Problem, Integer> lines = new LinkedHashMap<>();
  private final Map<String, Mistake> warnings = new LinkedHashMap<>();

  /** Notes a warning once for its line, however many overloads are tried on the text. */
  public void warn(Mistake warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.putIfAbsent(warning.line + " " + warning.getMessage(), warning);
    }
  }

  /** Returns the warnings in the order of the file. */
  public List<Problem> warnings() {
    return warnings.values().stream()
        .sorted(Comparator.comparingInt(warning -> warning.line))
        .map(warning -> warning.problem)
        .toList();
  }

  public void add(Mistake mistake) {
    lines.putIfAbsent(mistake.problem, mistake.line);
  }

  /** Returns each problem once, in the order of the file. */
  public List<Problem> inOrder() {
    return lines.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A problem that ends the work on one part of the file, while the other parts go on. */
  public static final class Mistake extends Exception {
    private final Problem problem;
    private final int line;

    public Mistake(Problem problem, Place place) {
      super(problem.claim(), null, false, false);
      this.problem = problem;
      this.line = place.line();
    }

    public String code() {
      return problem.code();
    }
  }
}
