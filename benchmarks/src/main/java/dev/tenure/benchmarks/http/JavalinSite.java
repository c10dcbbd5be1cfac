package dev.tenure.benchmarks.http;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.json.JavalinJackson3;

/** Javalin on the Jetty that it sets up itself, over the hand-written wiring. */
final class JavalinSite implements Site {
  @Override
  public int start() throws ReflectiveOperationException {
    HandWired graph = new HandWired();
    return Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.jsonMapper(new JavalinJackson3());
              config.routes.post(ROUTE, context -> place(context, graph));
            })
        .start(HOST, 0)
        .port();
  }

  private static void place(Context context, HandWired graph) {
    context.json(
        graph.place(
            Long.parseLong(context.pathParam("customer")),
            requireNonNull(context.queryParam("currency")),
            context.bodyAsClass(Order.class)));
  }
}
