package dev.tenure.benchmarks.graph;

/** A way to wire a graph, or to serve it. */
public enum Contender {
  HAND("Hand-written"),
  TENURE("Tenure"),
  /** Another build of Tenure. */
  BASELINE("Baseline"),
  DAGGER("Dagger"),
  ACTIVEJ("ActiveJ"),
  GUICE("Guice"),
  /** Guice's modules on {@code TenureGuice.createInjector}. */
  TENURE_GUICE("tenure-guice"),
  SPRING("Spring"),
  JAVALIN("Javalin");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns the contender whose classes and wiring this one runs. */
  public Contender wiring() {
    return switch (this) {
      case BASELINE -> TENURE;
      case TENURE_GUICE -> GUICE;
      case JAVALIN -> HAND;
      default -> this;
    };
  }
}
