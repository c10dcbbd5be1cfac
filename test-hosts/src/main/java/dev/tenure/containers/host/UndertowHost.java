package dev.tenure.containers.host;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ServletContainer;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletStackTraces;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.ServletContainerInitializer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;

/** Undertow always has its default servlet, so it serves static files whether asked to or not. */
final class UndertowHost implements Host {
  private final PathHandler contexts = new PathHandler();
  private final ServletContainer container = Servlets.newContainer();
  private final ThreadPoolExecutor threads = (ThreadPoolExecutor) Executors.newFixedThreadPool(64);
  private final Undertow server;
  private final Path scratch;

  UndertowHost(Path scratch) {
    this.scratch = scratch;
    server =
        Undertow.builder()
            .addHttpListener(0, "127.0.0.1", contexts)
            .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
            // Like the other containers, it leaves the limit on a body to the application.
            .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
            // On a small heap it would choose buffers of 512 bytes.
            .setBufferSize(16 * 1024 - 20)
            .setDirectBuffers(true)
            .build();
    // A thread that an application's call started would keep that application's class loader.
    threads.prestartAllCoreThreads();
    server.start();
  }

  @Override
  public int port() {
    return ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
  }

  @Override
  public AutoCloseable deploy(
      String contextPath, Path war, boolean staticFiles, ServletContainerInitializer initializer)
      throws Exception {
    String prefix = contextPath.isEmpty() ? "/" : contextPath;
    WarClassLoader loader = new WarClassLoader(war);
    DeploymentInfo info =
        Servlets.deployment()
            .setDeploymentName(war.toString())
            .setContextPath(prefix)
            .setClassLoader(loader)
            .setResourceManager(
                PathResourceManager.builder()
                    .setBase(war)
                    .setAllowResourceChangeListeners(false)
                    .build())
            .setTempDir(Files.createTempDirectory(scratch, "work"))
            .setExecutor(threads)
            .setAsyncExecutor(threads)
            .setEagerFilterInit(true)
            .setServletStackTraces(ServletStackTraces.NONE)
            .addServletContainerInitializer(
                new ServletContainerInitializerInfo(
                    initializer.getClass(), new ImmediateInstanceFactory<>(initializer), Set.of()));
    UndertowWebXml.apply(war.resolve("WEB-INF/web.xml"), info);
    DeploymentManager manager = container.addDeployment(info);
    AutoCloseable undeploy =
        () -> {
          try (loader) {
            contexts.removePrefixPath(prefix);
            manager.stop();
            manager.undeploy();
            container.removeDeployment(info);
          }
        };
    try {
      manager.deploy();
      contexts.addPrefixPath(prefix, manager.start());
    } catch (Exception e) {
      try (undeploy) {
        throw e;
      }
    }
    return undeploy;
  }

  @Override
  public void close() {
    server.stop();
    threads.shutdownNow();
  }
}
