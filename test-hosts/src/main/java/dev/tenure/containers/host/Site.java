package dev.tenure.containers.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.servlet.Handler;
import dev.tenure.servlet.WebApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** A web application to deploy, and a client for it. */
public final class Site implements AutoCloseable {
  private final Host host;
  private final Path war;
  private final StringBuilder webXml = new StringBuilder();
  private final List<Consumer<ServletContext>> steps = new ArrayList<>();
  private String contextPath = "";
  private boolean staticFiles;
  private AutoCloseable undeploy;
  private WebApp app;

  public Site(Host host, Path war) {
    this.host = host;
    this.war = war;
  }

  public Site at(String path) {
    contextPath = path;
    return this;
  }

  public Path directory() {
    return war;
  }

  public Site file(String name, String text) throws IOException {
    staticFiles = true;
    Files.createDirectories(war.resolve(name).getParent());
    Files.writeString(war.resolve(name), text);
    return this;
  }

  public Site webXml(String elements) {
    webXml.append(elements);
    return this;
  }

  /** Maps every error to a path. */
  public Site errorPage(String path) {
    return webXml("<error-page><location>" + path + "</location></error-page>");
  }

  /** Adds a step to the context's initializer. */
  public Site then(Consumer<ServletContext> step) {
    steps.add(step);
    return this;
  }

  public Site initializer(ServletContainerInitializer initializer) {
    return then(
        context -> {
          try {
            initializer.onStartup(null, context);
          } catch (ServletException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  /** Adds Tomcat's JSP engine. */
  public Site withJsp() throws ReflectiveOperationException {
    ServletContainerInitializer jasper =
        Class.forName("org.apache.jasper.servlet.JasperInitializer")
            .asSubclass(ServletContainerInitializer.class)
            .getConstructor()
            .newInstance();
    return initializer(jasper)
        .then(
            context ->
                context
                    .addServlet("jsp", "org.apache.jasper.servlet.JspServlet")
                    .addMapping("*.jsp"));
  }

  public Site filter(String name, Filter filter) {
    return then(
        context -> {
          FilterRegistration.Dynamic registration = context.addFilter(name, filter);
          registration.setAsyncSupported(true);
          registration.addMappingForUrlPatterns(null, true, "/*");
        });
  }

  public Site servlet(String pattern, Handler handler) {
    return then(
        context -> {
          ServletRegistration.Dynamic registration =
              context.addServlet(pattern, new LambdaServlet(handler));
          registration.setAsyncSupported(true);
          registration.addMapping(pattern);
        });
  }

  public Site install(WebApp.Builder builder) {
    if (Boolean.getBoolean("fused")) {
      builder.wiring(b -> b.fuseAfter(0));
    }
    app = builder.build();
    return then(app::install);
  }

  public Site start() throws Exception {
    Files.createDirectories(war.resolve("WEB-INF"));
    Files.writeString(
        war.resolve("WEB-INF/web.xml"),
        "<web-app xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0' metadata-complete='true'>"
            + "<absolute-ordering/>"
            + webXml
            + "</web-app>");
    undeploy =
        host.deploy(
            contextPath,
            war,
            staticFiles,
            (classes, context) -> steps.forEach(step -> step.accept(context)));
    return this;
  }

  public WebApp app() {
    return app;
  }

  public Connection connect() throws IOException {
    return new Connection(host.port());
  }

  public Http2Connection connectWithHttp2() throws Exception {
    return new Http2Connection(host.port());
  }

  /** Throws a checked exception as Kotlin does. A servlet of {@link #servlet} lets it pass. */
  public static void throwUndeclared(TimeoutException failure) {
    Site.<RuntimeException>throwAs(failure);
  }

  @SuppressWarnings("unchecked") // The cast is what hides the exception from the compiler.
  private static <E extends Exception> void throwAs(Exception failure) throws E {
    throw (E) failure;
  }

  public Answer get(String path, String... headers) throws IOException {
    return send("GET", path, headers);
  }

  public Answer send(String verb, String path, String... headers) throws IOException {
    try (Connection connection = connect()) {
      return connection.send(verb, contextPath + path, headers).read();
    }
  }

  public Answer send(String verb, String path, String type, byte[] body) throws IOException {
    try (Connection connection = connect()) {
      String typeHeader = type == null ? "Accept: */*" : "Content-Type: " + type;
      return connection
          .send(verb, contextPath + path, typeHeader, "Content-Length: " + body.length)
          .write(body)
          .read();
    }
  }

  public Answer form(String path, String body) throws IOException {
    return send("POST", path, "application/x-www-form-urlencoded", body.getBytes(UTF_8));
  }

  public Answer json(String path, String body) throws IOException {
    return send("POST", path, "application/json", body.getBytes(UTF_8));
  }

  @Override
  public void close() throws Exception {
    AutoCloseable once = undeploy;
    undeploy = null;
    if (once != null) {
      once.close();
    }
  }

  private static final class LambdaServlet extends HttpServlet {
    private final Handler handler;

    LambdaServlet(Handler handler) {
      this.handler = handler;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      try {
        handler.handle(request, response);
      } catch (IOException | ServletException | RuntimeException e) {
        throw e;
      } catch (TimeoutException e) {
        throwUndeclared(e);
      } catch (Exception e) {
        throw new ServletException(e);
      }
    }
  }
}
