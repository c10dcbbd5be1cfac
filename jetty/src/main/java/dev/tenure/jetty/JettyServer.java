package dev.tenure.jetty;

import dev.tenure.servlet.WebApp;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.VirtualThreads;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * An application running on embedded Jetty.
 *
 * <pre>{@code
 * try (JettyServer server = JettyServer.start(app, 0)) {
 *   URI home = server.uri();
 * }
 * }</pre>
 *
 * <p>The server owns the application from the call of {@code start}, even if that fails. It keeps
 * the JVM alive until it is closed, and closes itself when the JVM shuts down, as on SIGTERM. Safe
 * for use by many threads.
 */
public final class JettyServer implements AutoCloseable {
  private final WebApp app;
  private final Server server;
  private final Drain drain;
  private final URI uri;
  private final Thread shutdownHook = new Thread(this::close, "tenure-shutdown");
  private final AtomicBoolean closing = new AtomicBoolean();
  private final CountDownLatch closed = new CountDownLatch(1);

  private JettyServer(WebApp app, Server server, Drain drain, URI uri) {
    this.drain = drain;
    this.app = app;
    this.server = server;
    this.uri = uri;
  }

  /**
   * Starts on a port of the loopback address, or on a free one for 0; see {@link Builder#start}.
   */
  public static JettyServer start(WebApp app, int port) {
    return builder(app).port(port).start();
  }

  /** Like {@link #start(WebApp, int)}, on the given {@linkplain Builder#host host}. */
  public static JettyServer start(WebApp app, String host, int port) {
    return builder(app).host(host).port(port).start();
  }

  /** Returns a builder for a server with other settings. */
  public static Builder builder(WebApp app) {
    return new Builder(Objects.requireNonNull(app, "app"));
  }

  /** Returns the application's address as this machine reaches it, ending in a slash. */
  public URI uri() {
    return uri;
  }

  /** Returns the port that the server listens on. */
  public int port() {
    return uri.getPort();
  }

  /** Waits until the server and the application have closed. */
  public void join() throws InterruptedException {
    closed.await();
  }

  /**
   * Takes no new requests, lets those in progress finish for up to the {@linkplain
   * Builder#drainTimeout drain timeout}, answers those that still wait with 503, stops Jetty, and
   * closes the application. A second call waits for the first.
   */
  @Override
  public void close() {
    if (!closing.compareAndSet(false, true)) {
      awaitClosed();
      return;
    }
    try (app;
        AutoCloseable stopping = server::stop) {
      drain.run(server);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException("Jetty did not stop cleanly.", e);
    } finally {
      closed.countDown();
      removeShutdownHook();
    }
  }

  private void awaitClosed() {
    try {
      closed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void removeShutdownHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, or has no more to do.
    }
  }

  /** The settings of a server. Not thread-safe. */
  public static final class Builder {
    private final WebApp app;
    private final List<Consumer<ServletContextHandler>> contextSettings = new ArrayList<>();
    private final List<Consumer<Server>> serverSettings = new ArrayList<>();
    private final List<StaticFolder.Source> staticFolders = new ArrayList<>();
    private final ErrorPages errorPages = new ErrorPages();
    private String host = "127.0.0.1";
    private int port = 8080;
    private String contextPath = "/";
    private Duration drainTimeout = Duration.ofSeconds(10);
    private boolean virtualThreads;
    private boolean forwardedHeaders;
    private @Nullable Sessions sessions;

    private Builder(WebApp app) {
      this.app = app;
    }

    /** Sets the name or address to listen on, such as {@code 0.0.0.0} for all; loopback. */
    public Builder host(String host) {
      this.host = Objects.requireNonNull(host, "host");
      return this;
    }

    /** Sets the port, or 0 for a free one; 8080. */
    public Builder port(int port) {
      this.port = port;
      return this;
    }

    /** Sets the path that the routes are under, such as {@code /shop}; the root. */
    public Builder contextPath(String contextPath) {
      this.contextPath = Objects.requireNonNull(contextPath, "contextPath");
      return this;
    }

    /** Sets how long closing waits for requests in progress; 10 seconds. */
    public Builder drainTimeout(Duration timeout) {
      if (timeout.isNegative()) {
        throw new IllegalArgumentException("drainTimeout must not be negative: " + timeout + ".");
      }
      this.drainTimeout = timeout;
      return this;
    }

    /** Runs each request on a virtual thread. The start fails on a JDK before 21. */
    public Builder virtualThreads() {
      this.virtualThreads = true;
      return this;
    }

    /**
     * Serves the files of a folder under a path such as {@code /} or {@code /assets}, where no
     * route matches. Text is labelled UTF-8. A folder shows its {@code index.html} and is never
     * listed. Dot files, class files, {@code WEB-INF}, {@code META-INF} and links that lead out of
     * the folder are not served. The start fails if the folder is missing.
     *
     * <p>Of several folders that have a file, the one with the longest prefix wins, and then the
     * first.
     */
    public Builder staticFiles(String urlPrefix, Path folder) {
      staticFolders.add(StaticFolder.onDisk(urlPrefix, folder));
      return this;
    }

    /**
     * Like {@link #staticFiles}, for a folder such as {@code static} in every jar and directory of
     * the calling thread's context class loader.
     *
     * @throws IllegalArgumentException if the folder is the root of the class path
     */
    public Builder staticResources(String urlPrefix, String classPathFolder) {
      staticFolders.add(StaticFolder.onClassPath(urlPrefix, classPathFolder));
      return this;
    }

    /** Turns on {@linkplain #sessions(Duration) sessions} that end after 30 idle minutes. */
    public Builder sessions() {
      return sessions(Duration.ofMinutes(30));
    }

    /**
     * Turns on sessions that end when unused for the timeout, in whole seconds. The cookie is
     * {@code HttpOnly}, {@code SameSite=Lax}, and {@code Secure} if the request is. Ids in URLs are
     * neither written nor accepted.
     *
     * <p>Sessions live in memory, unless {@link #context} gives {@code getSessionHandler()} a
     * store. The order of the two calls does not matter.
     */
    public Builder sessions(Duration idleTimeout) {
      this.sessions = new Sessions(idleTimeout);
      return this;
    }

    /**
     * Shows a GET route or a static file, with the error's status, for every error that has no page
     * of its own. Errors are unknown paths, calls of {@code sendError}, and exceptions that no
     * {@code onError} handler takes. A {@link dev.tenure.servlet.StatusException} and a status that
     * a handler returns are answers, and get no page.
     *
     * @param path the page's path within the context
     */
    public Builder errorPage(String path) {
      errorPages.addForAll(path);
      return this;
    }

    /** Sets the {@linkplain #errorPage(String) error page} for a status from 400 to 599. */
    public Builder errorPage(int status, String path) {
      errorPages.add(status, path);
      return this;
    }

    /**
     * Sets the {@linkplain #errorPage(String) error page} for an exception and its subclasses. The
     * nearest type wins, also over the page for 500.
     */
    public Builder errorPage(Class<? extends Throwable> type, String path) {
      errorPages.add(type, path);
      return this;
    }

    /**
     * Takes the client's address, scheme, host and port from {@code X-Forwarded-For}, {@code
     * -Proto}, {@code -Host} and {@code -Port}, or from {@code Forwarded} if there is no {@code
     * X-Forwarded-For}. Only the last entry of a list counts, since a client can forge the others.
     *
     * <p>Every peer is believed, so only the proxy may be able to reach the port, and it must write
     * or remove each of these headers. Connectors that {@link #server} adds are not affected.
     */
    public Builder forwardedHeaders() {
      this.forwardedHeaders = true;
      return this;
    }

    /** Adjusts Jetty's context before it starts, for a session store or a security handler. */
    public Builder context(Consumer<ServletContextHandler> settings) {
      contextSettings.add(Objects.requireNonNull(settings, "settings"));
      return this;
    }

    /** Adjusts Jetty's server before it starts, for TLS or a request log. */
    public Builder server(Consumer<Server> settings) {
      serverSettings.add(Objects.requireNonNull(settings, "settings"));
      return this;
    }

    /**
     * Starts the server, which the caller closes. If that fails, the application is closed.
     *
     * @throws java.io.UncheckedIOException if the address cannot be listened on, as when the port
     *     is taken
     */
    public JettyServer start() {
      Server server = new Server(new QueuedThreadPool());
      ServerConnector connector = new ServerConnector(server, http());
      try {
        Listening.open(connector, host, port);
        server.addConnector(connector);
        Drain drain = new Drain(drainTimeout);
        ServletContextHandler context = configure(server, drain);
        server.start();
        JettyServer started =
            new JettyServer(app, server, drain, Listening.uri(connector, context.getContextPath()));
        Runtime.getRuntime().addShutdownHook(started.shutdownHook);
        return started;
      } catch (Exception e) {
        try (app;
            connector) {
          server.stop();
        } catch (Exception later) {
          e.addSuppressed(later);
        }
        throw e instanceof RuntimeException unchecked
            ? unchecked
            : new IllegalStateException("Jetty did not start.", e);
      }
    }

    private HttpConnectionFactory http() {
      HttpConfiguration http = new HttpConfiguration();
      http.setSendServerVersion(false);
      if (forwardedHeaders) {
        http.addCustomizer(new ForwardedHeaders());
      }
      return new HttpConnectionFactory(http);
    }

    private ServletContextHandler configure(Server server, Drain drain) {
      if (virtualThreads) {
        if (!VirtualThreads.areSupported()) {
          throw new IllegalStateException(
              "Virtual threads need JDK 21 or later, and this is JDK "
                  + Runtime.version().feature()
                  + ".");
        }
        ((QueuedThreadPool) server.getThreadPool())
            .setVirtualThreadsExecutor(VirtualThreads.getDefaultVirtualThreadsExecutor());
      }
      ServletContextHandler context = new ServletContextHandler(contextPath);
      context.setErrorHandler(new QuietErrorPages());

      Runnable userSettings = () -> contextSettings.forEach(settings -> settings.accept(context));
      if (sessions == null) {
        userSettings.run();
      } else {
        sessions.install(context, userSettings);
      }
      errorPages.install(context);
      context.addServletContainerInitializer(
          (classes, servletContext) -> {
            app.install(servletContext);
            StaticServlet.install(staticFolders, context);
            if (context.getServletHandler().getServletMapping("/") == null) {
              context.addServlet(new NotFound(), "/");
            }
          });
      server.setHandler(drain.counting(context));
      serverSettings.forEach(settings -> settings.accept(server));
      return context;
    }
  }
}
