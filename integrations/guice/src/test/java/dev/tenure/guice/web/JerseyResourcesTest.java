package dev.tenure.guice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Inject;
import com.google.inject.Module;
import com.google.inject.Singleton;
import com.google.inject.matcher.Matchers;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import dev.tenure.containers.ContainerTest;
import dev.tenure.containers.host.Site;
import dev.tenure.guice.GuiceWebAppListener;
import dev.tenure.jersey.Jersey;
import dev.tenure.servlet.WebApp;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.atomic.AtomicInteger;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;

/** Classes that have both Jersey's annotations and Guice's. */
@SuppressWarnings("InjectOnMemberAndConstructor")
public class JerseyResourcesTest extends ContainerTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Denied {}

  record Database(String name) {}

  static class Where {
    @Context UriInfo uri;

    @Inject
    Where() {}
  }

  @Path("mixed")
  public static class Mixed {
    private final Database replica;
    private final String sort;
    @Inject Database primary;
    @Inject Where where;

    @QueryParam("q")
    String q;

    @Inject
    Mixed(@Named("replica") Database replica, @QueryParam("sort") String sort) {
      this.replica = replica;
      this.sort = sort;
    }

    @GET
    public String get() {
      return String.join(" ", replica.name(), primary.name(), where.uri.getPath(), q, sort);
    }
  }

  @Path("secret")
  public static class Secret {
    public Secret(@QueryParam("q") String q) {}

    @GET
    @Denied
    public String get() {
      return "secret";
    }
  }

  @Singleton
  @Path("counter")
  public static class Counter {
    private final AtomicInteger count = new AtomicInteger();
    @Context UriInfo uri;

    @GET
    public String get() {
      return count.incrementAndGet() + " " + uri.getRequestUri().getQuery();
    }
  }

  private final Module module =
      b -> {
        b.bind(Database.class).toInstance(new Database("primary"));
        b.bind(Database.class)
            .annotatedWith(Names.named("replica"))
            .toInstance(new Database("replica"));
        b.bindInterceptor(Matchers.any(), Matchers.annotatedWith(Denied.class), call -> "denied");
      };

  private static WebApp.Builder withJersey(WebApp.Builder builder, Class<?>... resources) {
    return Jersey.servlet(
        builder,
        "/api/*",
        new ResourceConfig(resources).property("jersey.config.server.wadl.disableWadl", true));
  }

  @Test
  void eachLibrarysAnnotationsAreHonoured() throws Exception {
    Site site =
        serve(
            withJersey(
                GuiceWebAppListener.builder(module), Mixed.class, Secret.class, Counter.class));

    assertThat(site.get("/api/mixed?q=tea&sort=up").line())
        .isEqualTo("200 replica primary mixed tea up");
    assertThat(site.get("/api/mixed").line()).isEqualTo("200 replica primary mixed null null");
    assertThat(site.get("/api/secret").line()).isEqualTo("200 denied");
    assertThat(site.get("/api/counter?a").line()).isEqualTo("200 1 a");
    assertThat(site.get("/api/counter?b").line()).isEqualTo("200 2 b");
  }

  @Test
  void withoutTheModulesGuicesAnnotationsAreRefused() {
    assertThatThrownBy(() -> withJersey(WebApp.builder(), Mixed.class).check())
        .hasMessageContaining("has @com.google.inject.Inject, which Tenure does not read.");
  }
}
