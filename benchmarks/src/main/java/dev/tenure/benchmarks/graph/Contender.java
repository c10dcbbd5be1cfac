package dev.tenure.benchmarks.graph;

/** A way to wire a graph. */
public enum Contender {
  HAND("Hand-written"),
  TENURE("Tenure"),
  DAGGER("Dagger"),
  GUICE("Guice"),
  SPRING("Spring");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
