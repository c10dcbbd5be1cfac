package dev.tenure.containers.war;

import dev.tenure.PerHttpRequest;
import dev.tenure.Scope;
import dev.tenure.servlet.Body;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.Post;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.WebAppListener;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** An application that is deployed in a class loader of its own. */
public final class Shop extends WebAppListener {
  record Order(String item) {}

  record Line(Order order) {}

  @PerHttpRequest
  static class Till implements AutoCloseable {
    @Inject
    Till() {}

    @Override
    public void close() {}
  }

  static class Orders {
    @Post("/orders")
    Order order(@Body Order order, Till till) {
      return order;
    }

    @Get("/own-copy")
    String ownCopy(ServletContext context) {
      return ""
          + (WebApp.class.getClassLoader() == context.getClassLoader()
              && Scope.class.getClassLoader() == context.getClassLoader());
    }

    @Get("/never")
    CompletionStage<String> never(Till till) {
      return new CompletableFuture<>();
    }

    @Get("/throw")
    void fail(Till till) {
      // The last record methods that JDK 17 links stay in a static cache of its own.
      Line line = new Line(new Order("tea"));
      throw new IllegalStateException(line + " " + line.equals(new Line(null)) + line.hashCode());
    }
  }

  @Override
  protected WebApp webApp(ServletContext context) {
    return WebApp.builder()
        .wiring(b -> b.fuseAfter(0))
        .controller(Orders.class)
        .asyncTimeout(Duration.ofMillis(10))
        .build();
  }
}
