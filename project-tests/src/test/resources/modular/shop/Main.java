package shop;

import dev.tenure.Container;
import dev.tenure.Lifetime;
import dev.tenure.WiringException;
import dev.tenure.config.YamlWiring;
import dev.tenure.jetty.JettyServer;
import dev.tenure.servlet.Get;
import dev.tenure.servlet.PathParam;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import shop.closed.Vault;

/** Uses each library's reflective parts, on both tiers, and prints what happened. */
public class Main {
  static class Till {
    @Inject
    @Named("currency")
    private String currency;

    @PreDestroy
    private void stop() {
      System.out.println("stopped");
    }
  }

  record Order(String item, Till till) {}

  interface Orders {
    Order create(String item);

    default String describe(String item) {
      return item + " in " + create(item).till().currency;
    }
  }

  record Counter(Orders orders) {
    @Get("/{item}")
    String buy(@PathParam("item") String item) {
      return orders.describe(item);
    }
  }

  public static void main(String[] args) throws Exception {
    Logger.getLogger("").setLevel(Level.WARNING);
    Path yaml = Files.writeString(Path.of("shop.yml"), "parameters: {currency: EUR}");
    WebApp app =
        WebApp.builder()
            .wiring(YamlWiring.load(yaml))
            .wiring(
                b -> {
                  b.fuseAfter(1);
                  b.bind(Till.class).in(Lifetime.SINGLETON);
                  b.bind(Orders.class).toAssistedFactory();
                })
            .controller(Counter.class)
            .build();
    try (JettyServer server = JettyServer.start(app, 0)) {
      for (String item : new String[] {"tea", "jam"}) {
        try (InputStream body = server.uri().resolve(item).toURL().openStream()) {
          System.out.println(new String(body.readAllBytes(), "UTF-8"));
        }
      }
    }
    try {
      Container.check(b -> b.bind(Vault.class));
    } catch (WiringException e) {
      System.out.println(e.problems().get(0).claim() + " " + e.problems().get(0).fix());
    }
  }
}
