package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.Key;
import dev.tenure.containers.host.Site;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceContext;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;

/** Which uses of a class share an object, and that none of them sees the values of another. */
class SharingTest extends JerseyTestBase {
  public static class Folder {
    @PathParam("name")
    String name;

    @GET
    public String get() {
      return name;
    }

    @Path("{name}")
    public Class<Folder> child() {
      return Folder.class;
    }
  }

  public static class Echo {
    @Context UriInfo uri;

    @GET
    public String get() {
      return uri.getRequestUri().getQuery();
    }
  }

  @Path("drive")
  @Singleton
  public static class Drive {
    @Context ResourceContext resources;
    private Echo kept;

    @Path("folders/{name}")
    public Class<Folder> folder() {
      return Folder.class;
    }

    @GET
    public String areShared() {
      return isShared(Folder.class) + " " + isShared(Moved.class);
    }

    private boolean isShared(Class<?> type) {
      Object first = resources.getResource(type);
      return first.equals(resources.getResource(type));
    }

    @Path("kept")
    public synchronized Echo kept() {
      if (kept == null) {
        kept = resources.initResource(new Echo());
      }
      return kept;
    }
  }

  @Path("moved/{name}")
  public static class Moved {
    @PathParam("name")
    String name;

    @GET
    public String get(@Context HttpServletRequest request, @Context HttpServletResponse response)
        throws Exception {
      if (request.getRequestURI().endsWith("old")) {
        request.getRequestDispatcher("/moved/new").forward(request, response);
        return null;
      }
      return name;
    }
  }

  @Test
  void eachLookUpDispatchAndRequestHasItsOwnValues() throws Exception {
    Site site = serve(config(Drive.class, Moved.class));

    for (int round = 0; round < 2; round++) {
      assertThat(site.get("/drive/folders/a/b/c").line()).isEqualTo("200 c");
      assertThat(site.get("/drive").line()).isEqualTo("200 false true");
      assertThat(site.get("/drive/kept?" + round).line()).isEqualTo("200 " + round);
      assertThat(site.get("/moved/old").line()).isEqualTo("200 new");
    }
  }

  @Path("made")
  public static class Made extends Echo {}

  @Path("shared")
  public static class Shared extends Echo {}

  @Test
  void aFactorysObjectIsFilledAndNeverKeepsTheValuesOfOneRequest() throws Exception {
    Shared shared = new Shared();
    Site site =
        serve(
            config(Made.class, Shared.class)
                .register(
                    (ContainerRequestFilter)
                        request -> events.add(shared.uri == null ? "none" : shared.get())),
            b -> {
              b.bind(Made.class).toFactory(Made::new);
              b.bind(Key.of(Made.class, "constructed")).toConstructorOf(Made.class);
              b.bind(Shared.class).toFactory(() -> shared).unowned();
            });

    assertThat(site.get("/shared?first").line()).isEqualTo("200 first");
    assertThat(site.get("/made?second").line()).isEqualTo("200 second");
    assertThat(events.all).containsExactly("first", "second");
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = Speller.class)
  public @interface Spelt {
    String message() default "misspelt";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class Dictionary implements AutoCloseable {
    private final Events events;

    @Inject
    Dictionary(Events events) {
      this.events = events;
      events.add("open");
    }

    @Override
    public void close() {
      events.add("close");
    }
  }

  public static class Speller implements ConstraintValidator<Spelt, String> {
    @Inject Dictionary dictionary;

    @Override
    public boolean isValid(String word, ConstraintValidatorContext context) {
      return true;
    }
  }

  public static class Censor implements ContainerRequestFilter {
    @Inject Dictionary dictionary;

    @Override
    public void filter(ContainerRequestContext request) {}
  }

  @Path("words")
  public static class Words {
    @Path("{word}")
    public Word word() {
      return new Word();
    }
  }

  public static class Word {
    @GET
    public String get(@Spelt @PathParam("word") String word) {
      return word;
    }
  }

  @Test
  void validatorsAndFiltersThatJerseyAsksForLateAreClosedAtTheStop() throws Exception {
    DynamicFeature censorship =
        (resource, context) -> {
          if (resource.getResourceClass() == Word.class) {
            context.register(Censor.class);
          }
        };
    Site site =
        serve(
            new ResourceConfig(Words.class)
                .register(censorship)
                .property("jersey.config.server.wadl.disableWadl", true));

    assertThat(site.get("/words/one").line()).isEqualTo("200 one");
    assertThat(site.get("/words/two").line()).isEqualTo("200 two");
    awaitIdle(site);
    assertThat(events.all).containsExactly("open", "open");
    site.close();
    assertThat(events.all).containsExactly("open", "open", "close", "close");
  }
}
