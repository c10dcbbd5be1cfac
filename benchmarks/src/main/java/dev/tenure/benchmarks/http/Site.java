package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Page;
import dev.tenure.benchmarks.graph.Shape;

/** One contender's application: a route that takes JSON, builds the graph and answers JSON. */
interface Site {
  String HOST = "127.0.0.1";
  String PREFIX = "/orders";
  String ROUTE = PREFIX + "/{customer}";
  String JSON = "application/json";

  String TARGET = PREFIX + "/4711?currency=EUR";
  String BODY = "{\"item\":\"tea\",\"count\":3,\"notes\":[\"gift\",\"before noon\"]}";
  String ANSWER =
      "{\"customer\":4711,\"currency\":\"EUR\",\"item\":\"tea\",\"count\":3,"
          + "\"notes\":[\"gift\",\"before noon\"],\"page\":\"weight 67\"}";

  Shape SHAPE = Shape.SMALL;
  String ROOT = SHAPE.roots().get(0);

  /** Starts a server that lasts as long as the JVM, and returns its port. */
  int start() throws Exception;

  static Site of(Contender contender) {
    return switch (contender) {
      case HAND -> new BareSite();
      case TENURE, BASELINE -> new TenureSite();
      case GUICE -> new GuiceSite();
      case SPRING -> new SpringSite();
      case JAVALIN -> new JavalinSite();
      default -> throw new IllegalArgumentException(contender + " has no web layer here.");
    };
  }

  static Object bindings(Contender contender) throws ReflectiveOperationException {
    return Class.forName(SHAPE.className(contender, "Bindings")).getConstructor().newInstance();
  }

  static Class<? extends Page> root(Contender contender) throws ClassNotFoundException {
    return Class.forName(SHAPE.className(contender, ROOT)).asSubclass(Page.class);
  }
}
