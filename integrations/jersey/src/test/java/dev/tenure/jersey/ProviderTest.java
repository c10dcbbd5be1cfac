package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.junit.jupiter.api.Test;

class ProviderTest extends JerseyTestBase {
  @NameBinding
  @Retention(RetentionPolicy.RUNTIME)
  @interface Stamped {}

  @Path("/")
  public static class Pages {
    @GET
    @Path("plain")
    public String plain() {
      return "plain";
    }

    @GET
    @Path("stamped")
    @Stamped
    public String stamped() {
      return "stamped";
    }

    @GET
    @Path("broken")
    public String broken() {
      throw new ArithmeticException();
    }
  }

  /** Tells of its life, and of each request that it sees. */
  public abstract static class Recorder implements ContainerRequestFilter {
    @Inject Events events;
    @Inject Provider<Probe> probe;
    @Context UriInfo uri;

    abstract String name();

    @PostConstruct
    void start() {
      events.add("start " + name());
    }

    @Override
    public void filter(ContainerRequestContext request) {
      events.add(name() + " " + uri.getPath() + " " + probe.get().state());
    }

    @PreDestroy
    void stop() {
      events.add("stop " + name());
    }
  }

  @Priority(2)
  public static class Second extends Recorder implements ContainerResponseFilter {
    @Override
    String name() {
      return "second";
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
      events.add("response");
    }
  }

  @Priority(1)
  @Stamped
  public static class First extends Recorder {
    @Override
    String name() {
      return "first";
    }
  }

  @PreMatching
  @Priority(9)
  public static class Early extends Recorder {
    @Override
    String name() {
      return "early";
    }
  }

  public static class Mapper implements ExceptionMapper<ArithmeticException> {
    @Inject Provider<Probe> probe;
    @Context UriInfo uri;

    @Override
    public Response toResponse(ArithmeticException e) {
      return Response.status(422).entity(uri.getPath() + " " + probe.get().state()).build();
    }
  }

  @Test
  void providersAreSingletonsThatKeepTheirOrderAndBindingsEvenAsSubclasses() throws Exception {
    Site site =
        serve(
            config(Pages.class, Second.class, First.class, Early.class, Mapper.class),
            b -> b.subclass(new EmptySubclasses(First.class, Early.class, Mapper.class)));

    assertThat(drain()).containsExactlyInAnyOrder("start first", "start second", "start early");
    assertThat(outcome(site, "GET", "/stamped")).isEqualTo("200 committed");
    assertThat(drain())
        .containsExactly(
            "early stamped open", "first stamped open", "second stamped open", "response");
    assertThat(site.get("/broken").line()).isEqualTo("422 broken open");
    assertThat(endings(site)).containsExactly("ArithmeticException");
    assertThat(drain()).containsExactly("early broken open", "second broken open", "response");
    site.close();
    assertThat(drain()).containsExactlyInAnyOrder("stop first", "stop second", "stop early");
  }

  public record Motto(String text) {}

  public static class Extras implements Feature {
    @Inject Events events;

    @Override
    public boolean configure(FeatureContext context) {
      events.add("configure");
      context.register(
          new AbstractBinder() {
            @Override
            protected void configure() {
              bind(new Motto("extra")).to(Motto.class);
            }
          });
      context.register(Extra.class).register(PerMethod.class);
      return true;
    }

    @PreDestroy
    void stop() {
      events.add("stop feature");
    }
  }

  @Priority(1)
  public static class Extra extends Recorder {
    @Inject Motto motto;

    @Override
    String name() {
      return motto.text();
    }
  }

  public static class PerMethod implements DynamicFeature {
    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
      String method = resource.getResourceMethod().getName();
      if (method.equals("plain") || method.equals("stamped")) {
        context.property("method", "for " + method).register(OfMethod.class);
      }
    }
  }

  public static class OfMethod extends Recorder {
    private final String name;

    @Inject
    OfMethod(Configuration configuration) {
      name = (String) configuration.getProperty("method");
    }

    @Override
    String name() {
      return name;
    }
  }

  @Test
  void whatFeaturesRegisterIsBuiltAndClosedOnceToo() throws Exception {
    Site site = serve(config(Pages.class, Extras.class));

    assertThat(drain())
        .containsExactlyInAnyOrder(
            "configure", "start extra", "start for plain", "start for stamped");
    assertThat(outcome(site, "GET", "/plain")).isEqualTo("200 committed");
    assertThat(drain()).containsExactly("extra plain open", "for plain plain open");
    site.close();
    assertThat(drain())
        .containsExactlyInAnyOrder(
            "stop feature", "stop extra", "stop for plain", "stop for stamped");
  }

  private List<String> drain() {
    List<String> seen = List.copyOf(events.all);
    events.all.clear();
    return seen;
  }
}
