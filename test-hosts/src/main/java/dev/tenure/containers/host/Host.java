package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Path;
import java.util.List;

/** A running servlet container on a free loopback port, for HTTP/1.1 and plain-text HTTP/2. */
public interface Host extends AutoCloseable {
  /** Starts the container that the system property {@code container} names. */
  static Host start(Path scratch) throws Exception {
    return switch (name()) {
      case "jetty" -> new JettyHost(scratch, new JettyEe10());
      case "jetty-ee11" -> new JettyHost(scratch, new JettyEe11());
      case "tomcat10", "tomcat11" -> new TomcatHost(scratch);
      case "undertow" -> new UndertowHost(scratch);
      default -> throw new IllegalArgumentException("There is no container " + name() + ".");
    };
  }

  static String name() {
    return System.getProperty("container", "jetty");
  }

  /** Tells whether this run is wanted: {@code -Donly=tomcat10,jetty-fused} names those that are. */
  static boolean isChosen() {
    String run = name() + (Boolean.getBoolean("fused") ? "-fused" : "");
    return List.of(System.getProperty("only", run).split(",", -1)).contains(run);
  }

  static boolean isJetty() {
    return name().startsWith("jetty");
  }

  static boolean isTomcat() {
    return name().startsWith("tomcat");
  }

  static boolean isUndertow() {
    return name().equals("undertow");
  }

  int port();

  /**
   * Deploys an unpacked WAR, and returns what undeploys it.
   *
   * @param staticFiles whether the container's default servlet is mapped
   * @throws Exception if the context does not start
   */
  AutoCloseable deploy(
      String contextPath, Path war, boolean staticFiles, ServletContainerInitializer initializer)
      throws Exception;

  @Override
  void close() throws Exception;
}
