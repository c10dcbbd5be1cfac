package dev.tenure.servlet;

import java.util.List;

/** A 400 that lists all that is wrong with the input as its {@code errors}. */
public final class BadFieldsException extends StatusException {
  private static final long serialVersionUID = 1;

  /** All that is wrong. */
  private final Violation[] violations;

  /**
   * Describes the input's faults. The first that has a field gives the {@link #field}.
   *
   * @param detail sentences for the client
   */
  public BadFieldsException(String detail, List<Violation> violations) {
    super(
        400,
        detail,
        violations.stream()
            .map(Violation::field)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse(null),
        null);
    this.violations = violations.toArray(new Violation[0]);
  }

  /** Returns the violations. */
  public List<Violation> violations() {
    return List.of(violations);
  }
}
