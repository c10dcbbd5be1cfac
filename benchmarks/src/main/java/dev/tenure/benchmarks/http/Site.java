package dev.tenure.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Page;
import dev.tenure.benchmarks.graph.Shape;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/** One contender's application: a single route that builds the 20-class graph and answers text. */
interface Site {
  String PATH = "/graph";
  String TYPE = "text/plain;charset=utf-8";
  Shape SHAPE = Shape.SMALL;
  String ROOT = SHAPE.roots().get(0);

  void install(ServletContextHandler context) throws ReflectiveOperationException;

  static Object bindings(Contender contender) throws ReflectiveOperationException {
    return Class.forName(SHAPE.className(contender, "Bindings")).getConstructor().newInstance();
  }

  static Class<? extends Page> root(Contender contender) throws ClassNotFoundException {
    return Class.forName(SHAPE.className(contender, ROOT)).asSubclass(Page.class);
  }

  static void write(Page page, HttpServletResponse response) throws IOException {
    byte[] body = page.page().getBytes(UTF_8);
    response.setContentType(TYPE);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
