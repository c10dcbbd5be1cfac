package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Mapping;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.ServletContext;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Feature;
import java.io.IOException;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.junit.jupiter.api.Test;

class StartUpTest extends JerseyTestBase {
  interface Mailer {}

  @Path("mail")
  public static class Mail {
    @Path("sub")
    public Class<Outbox> sub() {
      return Outbox.class;
    }
  }

  public static class Outbox {
    @Inject Mailer mailer;
  }

  public static class Keeper implements ContainerRequestFilter {
    @Inject Probe probe;

    @Override
    public void filter(ContainerRequestContext request) {}
  }

  @Path("shared")
  @Singleton
  public static class Shared {
    @QueryParam("q")
    String q;
  }

  @Path("search")
  public static class Search {
    public Search(@QueryParam("q") String q) {}
  }

  @ApplicationPath("api")
  public static class Annotated extends Application {
    @Context ServletContext context;
  }

  @Test
  void aSubResourcesMissingDependencyIsFoundBeforeAnythingIsBuilt() {
    assertThat(problems(config(Mail.class)))
        .isEqualTo(
            """
            [missing] Nothing is bound to Mailer.
            Outbox (tenure-jersey) -> Mailer, field Outbox.mailer
            Bind it with to, toInstance or toFactory.""");
  }

  @Test
  void aProviderThatHoldsARequestsObjectIsACaptive() {
    assertThat(problems(config(Keeper.class)))
        .isEqualTo(
            """
            [captive] Keeper (SINGLETON) would keep Probe (PER_HTTP_REQUEST) after its request ends.
            Keeper, bound at tenure-jersey
            -> Probe, field Keeper.probe
            Inject Provider<Probe> into Keeper, or make Keeper PER_HTTP_REQUEST.""");
  }

  @Test
  void aRegisteredInstanceThatHoldsOneIsACaptive() {
    assertThat(problems(config().register(new Keeper())))
        .isEqualTo(
            """
            [captive] @Registered Keeper (SINGLETON) would keep Probe (PER_HTTP_REQUEST) after its request ends.
            @Registered Keeper, bound at tenure-jersey
            -> Probe, field Keeper.probe
            Inject Provider<Probe> into @Registered Keeper, or make @Registered Keeper PER_HTTP_REQUEST.""");
  }

  @Test
  void aProviderThatIsBoundWithAShorterLifetimeIsACaptive() {
    assertThat(problems(config(Keeper.class), b -> b.bind(Keeper.class)))
        .isEqualTo(
            """
            [captive] Jersey would keep Keeper (PER_DEPENDENCY) for as long as it runs.
            Make it a SINGLETON, with a Provider for each per-request object.""");
  }

  @Test
  void aSingletonWithAParameterFieldIsACaptive() {
    assertThat(problems(config(Shared.class)))
        .isEqualTo(
            """
            [captive] Shared (SINGLETON) would keep the parameters of its first request.
            @QueryParam String in Shared.q
            Take them as parameters of a resource method.""");
  }

  @Test
  void anApplicationThatIsOnlyNamedIsRefused() {
    assertThat(problems(ResourceConfig.forApplicationClass(Annotated.class)))
        .isEqualTo(
            """
            [invalid] The Jersey application is named by its class, so its resources cannot be checked.
            Pass an instance of it, without forApplicationClass or the init parameter jakarta.ws.rs.Application.""");
  }

  @Test
  void aSecondApplicationIsRefused() {
    assertThat(
            problems(
                Jersey.servlet(
                    Jersey.servlet(app(), "/a/*", config(Search.class)),
                    "/b/*",
                    config(Good.class))))
        .isEqualTo(
            """
            [duplicate] JerseyServlet is bound twice.
            JerseyServlet, bound at tenure-jersey
            JerseyServlet, bound at tenure-jersey
            Remove one, tell them apart with a qualifier, or replace one with overriddenBy.""");
  }

  @Test
  void whatOnlyJerseysOwnDeploymentWouldHonourIsWarnedOf() {
    assertThat(text(Jersey.servlet(app(), "/*", new Annotated()).check().warnings()))
        .isEqualTo(
            """
            [ignored] @ApplicationPath on Annotated has no effect: the mapping gives the path.
            Remove it, or in a WAR Jersey starts a second copy without Tenure.
            [ignored] The members of Annotated are not injected: it is read before anything is built.
            Pass the values to its constructor, or move that code to a Feature.
            [ignored] The Jersey application Annotated has no classes, and the WAR is not scanned.
            Register them, or name their packages with ResourceConfig.packages.""");
  }

  public static class Registry {
    @Inject
    Registry() {}
  }

  @Path("good")
  public static class Good {
    @GET
    public void get() {}
  }

  @Path("muddled")
  public static class Muddled {
    @Inject Registry registry;

    @GET
    public void get(@Context Events events) {}
  }

  /** Tomcat starts without a servlet that fails, but not without a filter. */
  private String failure(Application application) throws IOException {
    return startFailure(site().install(Jersey.filter(app(), Mapping.of("/*"), application)))
        .replaceAll("\n +", "\n");
  }

  @Test
  void aServiceThatIsAskedOfTheWrongContainerStopsTheStart() throws Exception {
    AbstractBinder binder =
        new AbstractBinder() {
          @Override
          protected void configure() {
            bindAsContract(Registry.class).in(Singleton.class);
          }
        };

    assertThat(failure(config(Muddled.class).register(binder)))
        .contains(
            """
            [duplicate] Registry is bound in HK2, but Tenure would build another by its constructor.
            Move the binding to a Wiring, or take HK2's object with @Context.""",
            """
            [missing] Events is Tenure's, so @Context would give null for it.
            @Context Events in Muddled.get
            Take it with @Inject, in a field or the constructor.""");
  }

  @Test
  void aCaptiveThatAFeatureRegistersStopsTheStart() throws Exception {
    Feature feature = context -> context.register(Keeper.class) != null;

    assertThat(failure(config(Good.class).register(feature)))
        .contains("Keeper (SINGLETON) would keep Probe (PER_HTTP_REQUEST) after its request ends.");
  }

  @Test
  void aCopyOfTheApplicationThatJerseyRunsAloneStopsTheStart() throws Exception {
    Site site =
        site()
            .then(
                context ->
                    context
                        .addServlet(Annotated.class.getName(), ServletContainer.class)
                        .addMapping("/api/*"))
            .install(Jersey.filter(app(), Mapping.of("/*"), new Annotated()));

    assertThat(startFailure(site))
        .contains("[duplicate] Annotated is also run by Jersey alone, with no commits.");
  }
}
