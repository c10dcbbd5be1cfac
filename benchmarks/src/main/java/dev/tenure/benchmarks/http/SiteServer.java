package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;

/** The program of a server's JVM. */
public final class SiteServer {
  /** Stands for Tenure's site with the other routes. */
  static final String WITH_FEATURES = "FEATURES";

  private SiteServer() {}

  /**
   * Prints the port. Answers each byte of standard input with what was used since the last, and
   * ends with that input, as it does when the parent dies.
   *
   * @param arguments the name of a contender, or {@link #WITH_FEATURES}
   */
  public static void main(String[] arguments) throws Exception {
    Site site =
        arguments[0].equals(WITH_FEATURES)
            ? new FeaturesSite()
            : Site.of(Contender.valueOf(arguments[0]));
    System.out.println(site.start());
    Meter meter = new Meter();
    while (System.in.read() != -1) {
      System.out.println(meter.cpuNanos() + " " + meter.allocatedBytes());
    }
    System.exit(0);
  }
}
