package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.Ledger.Probe;
import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Guard;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** What the builder asks of its routes is honoured in Jersey, or else reported. */
class PolicyTest extends JerseyTestBase {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Metered {}

  static class Gate implements Guard {
    @Override
    public Object around(Chain chain) {
      return Reply.status(403);
    }
  }

  @Path("orders")
  public static class Orders {
    @Inject Probe probe;

    @POST
    @Path("{status}")
    @PermitAll
    public Response answer(@PathParam("status") int status) {
      return Response.status(status).entity("answered").build();
    }

    @GET
    @Path("sent")
    public void send(@Context HttpServletResponse response) throws IOException {
      response.sendError(410);
    }

    @Path("lines")
    public Lines lines() {
      return new Lines();
    }
  }

  public static class Lines {
    @GET
    @Metered
    public void list() {}
  }

  @Path("files/{name: .+}")
  @PermitAll
  public static class Files {
    @GET
    public void read() {}
  }

  private WebApp.Builder api() {
    return Jersey.servlet(app(), "/api/*", config(Orders.class, Files.class));
  }

  private static String unguarded(String methods) {
    return "[unenforced-guard] Jersey would not run the guard Gate, which covers some of its"
        + " methods.\n"
        + methods
        + "\nDo its work for them in a ContainerRequestFilter, and give the guard a prefix or an"
        + " annotation that only Tenure's routes have.";
  }

  @Test
  void withFailOnErrorStatusAnErrorDoesNotCommit() throws Exception {
    Site site = serve(api().failOnErrorStatus());

    assertThat(outcome(site, "POST", "/api/orders/201")).isEqualTo("201 committed");
    assertThat(outcome(site, "POST", "/api/orders/409")).isEqualTo("409 StatusException");
    assertThat(outcome(site, "GET", "/api/orders/sent")).isEqualTo("410 StatusException");
  }

  @Test
  void asAFilterJerseyServesNoCrossSiteRequest() throws Exception {
    Site site =
        serve(
            Jersey.filter(app(), Mapping.of("/*"), config(Orders.class)).refuseCrossSiteRequests());

    assertThat(site.send("POST", "/orders/201", "Sec-Fetch-Site: cross-site").status())
        .isEqualTo(403);
    assertThat(endings(site)).isEmpty();
    assertThat(site.send("POST", "/orders/201", "Sec-Fetch-Site: same-origin").status())
        .isEqualTo(201);
  }

  @Test
  void aGuardThatCoversAPathOrAnAnnotationInJerseyIsRefused() {
    assertThat(problems(api().guard("/api/orders", Gate.class)))
        .isEqualTo(unguarded("Orders.answer\nOrders.lines\nOrders.send"));
    assertThat(problems(api().guard("/api/orders/lines/secret", Gate.class)))
        .isEqualTo(unguarded("Orders.lines"));
    assertThat(problems(api().guard("/api/files/a/b", Gate.class)))
        .isEqualTo(unguarded("Files.read"));
    assertThat(problems(api().guard(Metered.class, Gate.class))).isEqualTo(unguarded("Lines.list"));
    assertThat(
            problems(
                Jersey.filter(app(), Mapping.of("/*"), config(Files.class))
                    .guard("/files", Gate.class)))
        .isEqualTo(unguarded("Files.read"));
  }

  @Test
  void settingsForRoutesBesideJerseyAreLeftAlone() {
    WebApp.Builder builder =
        api()
            .get("/api/admin", (request, response) -> {})
            .guard("/api/admin", Gate.class)
            .maxBodyBytes(100);

    assertThat(builder.check().warnings()).isEmpty();
  }

  @Test
  void requireAccessRulesCoversResourcesAndSubResources() {
    assertThat(problems(api().requireAccessRules()))
        .isEqualTo(
            """
            [no-access-rule] Some of Jersey's methods do not say who may use them.
            Lines.list
            Orders.send
            Put @RolesAllowed, @PermitAll or @DenyAll on each.""");
  }

  @Test
  void settingsForRoutesAreWarnedOfWhereJerseyIsAllThereIs() {
    assertThat(text(api().maxBodyBytes(100).asyncTimeout(Duration.ofSeconds(1)).check().warnings()))
        .isEqualTo(
            """
            [ignored] asyncTimeout has no effect: it is for Tenure's routes, and there are none.
            Remove the call, and do the same with Jersey's providers or settings.
            [ignored] maxBodyBytes has no effect: it is for Tenure's routes, and there are none.
            Remove the call, and do the same with Jersey's providers or settings.""");
  }
}
