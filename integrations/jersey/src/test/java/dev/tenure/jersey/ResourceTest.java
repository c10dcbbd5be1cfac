package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Key;
import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import dev.tenure.jersey.scanned.Found;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ResourceContext;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.GenericType;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.glassfish.hk2.api.Injectee;
import org.glassfish.hk2.api.InjectionResolver;
import org.glassfish.hk2.api.ServiceHandle;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.servlet.ServletContainer;
import org.glassfish.jersey.servlet.ServletProperties;
import org.junit.jupiter.api.Test;

class ResourceTest extends JerseyTestBase {
  @Path("life/{id}")
  public static class Life implements AutoCloseable {
    private final Events events;
    private final String made;
    @Inject Probe probe;
    @Inject UriInfo injectedUri;
    @Context UriInfo uri;

    @QueryParam("n")
    int n;

    @Inject
    Life(Events events, @PathParam("id") String id, @Context HttpHeaders headers) {
      this.events = events;
      this.made = id + " " + headers.getHeaderString("Host");
      events.add("new");
    }

    @HeaderParam("Colour")
    public void setColour(String colour) {
      events.add("colour " + colour);
    }

    @Inject
    void set(@Named("word") String word) {
      events.add("word " + word);
    }

    @PostConstruct
    void start() {
      events.add("start " + uri.getPath() + " " + n);
    }

    @GET
    public String get() {
      return made + " " + injectedUri.getPath();
    }

    @PreDestroy
    void stop() {
      events.add("stop " + probe.state());
    }

    @Override
    public void close() {
      events.add("close");
    }
  }

  @Test
  void aResourceIsBuiltOnceWithBothKindsOfValueInPlaceBeforeItStarts() throws Exception {
    Site site =
        serve(
            config(Life.class),
            b -> b.bind(Key.of(String.class, "word")).toInstance("hi"),
            b -> b.fuseAfter(0));

    assertThat(site.get("/life/7?n=3", "Colour: red").line()).isEqualTo("200 7 localhost life/7");
    assertThat(endings(site)).containsExactly("committed");
    assertThat(events.all)
        .containsExactly("new", "word hi", "colour red", "start life/7 3", "stop open", "close");
    assertThat(outcome(site, "GET", "/life/7?n=three")).isEqualTo("404 QueryParamException");
    assertThat(site.app().container().graph().warnings()).isEmpty();
  }

  @Path("bare")
  public static class Bare {
    @GET
    public String get() {
      return "bare";
    }
  }

  @Path("choice")
  public static class Choice {
    private final String text;
    @Inject Probe probe;

    public Choice() {
      this("unused");
    }

    public Choice(@QueryParam("q") String q) {
      text = "q=" + q;
    }

    @GET
    public String get(@BeanParam Search search) {
      return text + " " + search.page + " " + (search.probe == probe);
    }
  }

  public static class Search {
    @Inject Probe probe;

    @QueryParam("page")
    @DefaultValue("1")
    int page;
  }

  @Path("one")
  @Singleton
  public static class One {
    private final AtomicInteger calls = new AtomicInteger();
    @Inject Provider<Probe> probe;
    @Inject Events events;
    @Context UriInfo uri;

    @GET
    @Path("{any}")
    public String get() {
      return calls.incrementAndGet() + " " + uri.getPath() + " " + probe.get().state();
    }

    @PreDestroy
    void stop() {
      events.add("stop");
    }
  }

  @Path("ready")
  public static class Ready {
    @Inject Provider<Probe> probe;
    @Context UriInfo uri;

    @Inject
    void set(Events events) {
      events.add("injected");
    }

    @GET
    public String get() {
      return uri.getPath() + " " + probe.get().state();
    }
  }

  @Test
  void classesInstancesAndScannedPackagesAreAllServed() throws Exception {
    Site site =
        serve(
            config(Bare.class, Choice.class, One.class)
                .register(new Ready())
                .packages(Found.class.getPackageName()));

    assertThat(site.get("/bare").line()).isEqualTo("200 bare");
    assertThat(site.get("/choice").line()).isEqualTo("200 q=null 1 true");
    assertThat(site.get("/choice?q=a&page=2").line()).isEqualTo("200 q=a 2 true");
    assertThat(site.get("/one/a").line()).isEqualTo("200 1 one/a open");
    assertThat(site.get("/one/b").line()).isEqualTo("200 2 one/b open");
    assertThat(site.get("/ready").line()).isEqualTo("200 ready open");
    assertThat(site.get("/found").line()).isEqualTo("200 open");
    assertThat(endings(site)).hasSize(6).containsOnly("committed");
    site.close();
    assertThat(events.all).containsExactly("injected", "stop");
  }

  @Test
  void anEagerSingletonGetsItsContextOnceJerseyHasStarted() throws Exception {
    Site site = serve(config(One.class), b -> b.bind(One.class).eager());

    assertThat(site.get("/one/a").line()).isEqualTo("200 1 one/a open");
  }

  @Path("tree")
  public static class Tree {
    @Context ResourceContext resources;

    @Path("class")
    public Class<Leaf> byClass() {
      return Leaf.class;
    }

    @Path("unknown")
    public Object unknown() {
      return Late.class;
    }

    @Path("context")
    public Object byContext() {
      return resources.getResource(Late.class);
    }

    @Path("made")
    public Leaf made() {
      return resources.initResource(new Leaf());
    }
  }

  @RolesAllowed("admin")
  public static class Leaf {
    @Inject Probe probe;
    @Context UriInfo uri;

    @GET
    public String get() {
      return uri.getPath() + " " + probe.state();
    }
  }

  public static class Late extends Leaf implements AutoCloseable {
    private final Events events;

    @Inject
    Late(Events events) {
      this.events = events;
      events.add("new");
    }

    @Override
    public void close() {
      events.add("close");
    }
  }

  @Test
  void subResourcesAreBuiltInTheScopeHoweverTheyAreLocated() throws Exception {
    Site site = serve(config(Tree.class).property("dev.tenure.jersey.ownRoleChecks", true));

    // Jersey takes another way once it has met a class.
    for (int round = 0; round < 2; round++) {
      for (String way : List.of("made", "class", "context", "unknown")) {
        assertThat(site.get("/tree/" + way).line()).isEqualTo("200 tree/" + way + " open");
        assertThat(endings(site)).containsExactly("committed");
      }
    }
    assertThat(String.join(" ", events.all)).isEqualTo("new close new close new close new close");
  }

  @Path("guarded")
  public static class Guarded {
    @Inject Account account;
    @Inject Vault vault;

    private final String path;

    @Inject
    public Guarded(@Context UriInfo uri) {
      path = uri.getPath();
    }

    @GET
    public String get() {
      return path + " " + (getClass().getSuperclass() == Guarded.class);
    }

    @Path("account/{name}")
    public Object account(@PathParam("name") String name) {
      account.name = name;
      return account;
    }

    @Path("vault")
    public Object vault() {
      return vault;
    }
  }

  public static class Account {
    String name;
    @Context UriInfo uri;

    @GET
    public String get() {
      return name + " " + uri.getPath();
    }
  }

  @RolesAllowed("admin")
  public static class Vault extends Account {}

  @Test
  void generatedSubclassesKeepTheirValuesAndTheirClassesAccessRules() throws Exception {
    Site site =
        serve(
            config(Guarded.class, RolesAllowedDynamicFeature.class),
            b -> {
              b.bind(Account.class);
              b.bind(Vault.class);
              b.subclass(new EmptySubclasses(Guarded.class, Account.class, Vault.class));
            });

    for (int round = 0; round < 2; round++) {
      assertThat(site.get("/guarded").line()).isEqualTo("200 guarded true");
      assertThat(site.get("/guarded/account/ann").line()).isEqualTo("200 ann guarded/account/ann");
      assertThat(site.get("/guarded/vault").status()).isEqualTo(403);
    }
  }

  @Path("search")
  public static class Finder {
    private final String asked;

    public Finder(
        @QueryParam("q") String q,
        @QueryParam("n") Optional<Integer> n,
        @QueryParam("tag") List<String> tags) {
      asked = q + " " + n + " " + tags;
    }

    @GET
    public String get() {
      return asked + " " + (getClass() != Finder.class);
    }
  }

  @Test
  void aConstructorThatMayGetNullCanBeBoundAndSubclassed() throws Exception {
    Site site =
        serve(
            config(Finder.class),
            b -> {
              b.bind(Finder.class);
              b.subclass(new EmptySubclasses(Finder.class));
            });

    assertThat(site.get("/search").line()).isEqualTo("200 null Optional.empty [] true");
    assertThat(site.get("/search?q=tea&n=2&tag=a&tag=b").line())
        .isEqualTo("200 tea Optional[2] [a, b] true");
    assertThat(site.get("/search?n=two").status()).isEqualTo(404);
  }

  @Path("api")
  public interface Api {
    @GET
    String get();
  }

  @Retention(RetentionPolicy.RUNTIME)
  public @interface Caller {}

  public record Motto(String text) {}

  public static class ApiResource implements Api {
    @Inject Probe probe;
    @Context Motto motto;
    @Caller String caller;

    @Override
    public String get() {
      return motto.text() + " " + caller;
    }
  }

  public static class Callers implements InjectionResolver<Caller> {
    @Override
    public Object resolve(Injectee injectee, ServiceHandle<?> root) {
      return "Ann";
    }

    @Override
    public boolean isConstructorParameterIndicator() {
      return false;
    }

    @Override
    public boolean isMethodParameterIndicator() {
      return false;
    }
  }

  public static class Handler {
    @Inject Probe probe;

    public String get() {
      return probe.state();
    }
  }

  @Test
  void interfacesProgrammaticResourcesAndWhatStaysInHk2WorkToo() throws Exception {
    AbstractBinder hk2 =
        new AbstractBinder() {
          @Override
          protected void configure() {
            bind(new Motto("Hello")).to(Motto.class);
            bind(Callers.class)
                .to(new GenericType<InjectionResolver<Caller>>() {})
                .in(Singleton.class);
          }
        };
    Resource.Builder made = Resource.builder("made");
    made.addMethod("GET").handledBy(Handler.class, Handler.class.getMethod("get"));
    Site site =
        serve(
            config(Api.class).register(hk2).registerResources(made.build()),
            b -> b.bind(Api.class).to(ApiResource.class));

    assertThat(site.get("/api").line()).isEqualTo("200 Hello Ann");
    assertThat(site.get("/made").line()).isEqualTo("200 open");
    assertThat(endings(site)).containsExactly("committed", "committed");
  }

  public record Pet(String name) {}

  @Path("pets")
  public static class Pets {
    @Inject Probe probe;
    @Inject HttpServletRequest request;

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    public Pet add(Pet pet, @QueryParam("age") @Min(0) @Young int age) {
      return new Pet(pet.name() + " of " + request.getRemoteUser());
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = YoungCheck.class)
  public @interface Young {
    String message() default "too old";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class YoungCheck implements ConstraintValidator<Young, Integer> {
    @Inject Provider<Probe> probe;

    @Override
    public boolean isValid(Integer age, ConstraintValidatorContext context) {
      return age < 30 && probe.get().state().equals("open");
    }
  }

  public static class Shop extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(Pets.class);
    }
  }

  @Test
  void anApplicationSubclassRunsOnJackson2WithValidationAndNoJackson3() throws Exception {
    WebApp.Builder builder =
        app()
            .filter(
                Mapping.of("/*"),
                (request, response, chain) ->
                    chain.doFilter(
                        new HttpServletRequestWrapper((HttpServletRequest) request) {
                          @Override
                          public String getRemoteUser() {
                            return "Ann";
                          }
                        },
                        response));
    Site site = serve(Jersey.servlet(builder, "/api/*", new Shop()));

    assertThatThrownBy(() -> Class.forName("tools.jackson.databind.ObjectMapper"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThat(site.json("/api/pets?age=1", "{\"name\":\"Rex\"}").line())
        .isEqualTo("200 {\"name\":\"Rex of Ann\"}");
    assertThat(endings(site)).containsExactly("committed");
    assertThat(site.json("/api/pets?age=31", "{}").status()).isEqualTo(400);
    assertThat(endings(site)).containsExactly("ConstraintViolationException");
    assertThat(site.json("/api/pets?age=1", "{").status()).isEqualTo(400);
    assertThat(endings(site)).containsExactly("JsonEOFException");
  }

  @Path("gone")
  public static class Gone {
    @Inject Probe probe;

    @GET
    public String get() {
      throw new NotFoundException();
    }
  }

  @Test
  void asAFilterJerseyPassesOnWhatNoResourceTakesWithTheScopeUnused() throws Exception {
    WebApp.Builder builder =
        app()
            .get(
                "/route",
                (request, response) -> response.getWriter().print(Probe.of(request).state()))
            .get("/gone", (request, response) -> response.getWriter().print("not committed"));
    Mapping mapping =
        Mapping.of("/*").withInitParameter(ServletProperties.FILTER_FORWARD_ON_404, "true");
    Site site = serve(Jersey.filter(builder, mapping, config(Found.class, Gone.class)));

    assertThat(outcome(site, "GET", "/found")).isEqualTo("200 committed");
    assertThat(outcome(site, "GET", "/route")).isEqualTo("200 committed");
    assertThat(outcome(site, "GET", "/gone")).isEqualTo("404 NotFoundException");
  }

  @Test
  void anotherJerseyApplicationInTheSameContextIsLeftAlone() throws Exception {
    Site site =
        site()
            .install(Jersey.servlet(app(), "/a/*", config(Found.class)))
            .then(
                context ->
                    context
                        .addServlet("plain", new ServletContainer(config(Bare.class)))
                        .addMapping("/b/*"))
            .start();

    assertThat(site.get("/a/found").line()).isEqualTo("200 open");
    assertThat(site.get("/b/bare").line()).isEqualTo("200 bare");
    assertThat(site.app().container().graph().node(Key.of(Bare.class))).isEmpty();
  }
}
