package dev.tenure.containers.host;

import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Path;

/** A running servlet container on a free loopback port. */
public interface Host extends AutoCloseable {
  /** Starts the container that the system property {@code container} names. */
  static Host start(Path scratch) throws Exception {
    return isJetty() ? new JettyHost(scratch) : new TomcatHost(scratch);
  }

  static boolean isJetty() {
    return System.getProperty("container", "jetty").equals("jetty");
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
