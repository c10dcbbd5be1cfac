package dev.tenure.benchmarks.graph;

/** One of the {@link Workload}s that are generated over a wiring. */
public enum Variant {
  /** The wiring's own container and scope; for Tenure, {@code openScope} and {@code resolve}. */
  PLAIN("Work"),
  /** Tenure, by the calls that its filter makes. */
  FILTER("FilterWork"),
  BESIDE_2000("Beside2000Work"),
  BESIDE_20000("Beside20000Work"),
  BESIDE_FEATURES("BesideFeaturesWork"),
  /** Guice's modules on Tenure, in Tenure's scope. */
  ON_TENURE("OnTenureWork"),
  /** Guice's modules on Tenure, in guice-servlet's scope. */
  ON_TENURE_IN_GUICE_SCOPE("GuiceScopeWork");

  private final String simpleName;

  Variant(String simpleName) {
    this.simpleName = simpleName;
  }

  public String simpleName() {
    return simpleName;
  }

  /** Returns how a contender serves a request in a web application. */
  public static Variant request(Contender contender) {
    return contender.wiring() == Contender.TENURE ? FILTER : resolve(contender);
  }

  /** Returns how a contender opens a scope and resolves in it. */
  public static Variant resolve(Contender contender) {
    return contender == Contender.TENURE_GUICE ? ON_TENURE : PLAIN;
  }
}
