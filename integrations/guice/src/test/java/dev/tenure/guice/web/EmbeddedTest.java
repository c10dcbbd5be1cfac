package dev.tenure.guice.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.servlet.ServletModule;
import dev.tenure.containers.host.Connection;
import dev.tenure.containers.host.Logs;
import dev.tenure.guice.GuiceWebAppListener;
import dev.tenure.guice.TenureGuice;
import dev.tenure.jetty.JettyServer;
import jakarta.servlet.ServletContext;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The two ways to run with no WAR: on {@link JettyServer}, and with no servlets at all. */
public class EmbeddedTest {
  @Test
  void jettyServerRunsTheModules() throws Exception {
    Logs.capture();
    Shop.Page page =
        (in, request, response) ->
            in.getInstance(ServletContext.class).getAttribute(Injector.class.getName()) == in;
    Module module =
        new ServletModule() {
          @Override
          protected void configureServlets() {
            assertThat(getServletContext()).isNull();
            serve("/same").with(new Shop.PageServlet(page));
          }
        };

    try (JettyServer server = JettyServer.start(GuiceWebAppListener.builder(module).build(), 0);
        Connection client = new Connection(server.port())) {
      assertThat(client.send("GET", "/same").read().line()).isEqualTo("200 true");
    }
  }

  public static class Plain implements Supplier<String> {
    @Override
    public String get() {
      return TenureGuice.createInjector(b -> b.bind(String.class).toInstance("plain"))
          .getInstance(String.class);
    }
  }

  @Test
  void anInjectorNeedsNothingOfServlets() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(new File(entry).toURI().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.contains(".servlet.")) {
              throw new ClassNotFoundException(name);
            }
            return super.findClass(name);
          }
        }) {
      Object plain = loader.loadClass(Plain.class.getName()).getConstructor().newInstance();

      assertThat(((Supplier<?>) plain).get()).isEqualTo("plain");
    }
  }
}
