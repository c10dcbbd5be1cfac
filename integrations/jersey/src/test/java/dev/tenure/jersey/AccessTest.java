package dev.tenure.jersey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Site;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.StatusException;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.security.Principal;
import org.glassfish.jersey.server.filter.RolesAllowedDynamicFeature;
import org.junit.jupiter.api.Test;

/** An access check is enforced, or else refused. */
class AccessTest extends JerseyTestBase {
  private static final String NO_FEATURE =
      """
      [unenforced-guard] Nothing would enforce @RolesAllowed in the Jersey application.
      Admin.get
      Register RolesAllowedDynamicFeature. If a filter of yours enforces it, set the property dev.tenure.jersey.ownRoleChecks to true.""";

  @Path("admin")
  @RolesAllowed("admin")
  public static class Admin {
    @GET
    public void get() {}

    @GET
    @Path("open")
    @PermitAll
    public void open() {}
  }

  @Test
  void rolesWithNothingToEnforceThemAreRefused() {
    assertThat(problems(config(Admin.class))).isEqualTo(NO_FEATURE);
    assertThat(
            Jersey.servlet(
                    app(),
                    "/*",
                    config(Admin.class).property("dev.tenure.jersey.ownRoleChecks", true))
                .check()
                .warnings())
        .isEmpty();
  }

  @Test
  void aFeatureThatDoesNotRegisterJerseysRoleCheckStopsTheStart() throws Exception {
    Feature idle = context -> true;
    Site site =
        site().install(Jersey.filter(app(), Mapping.of("/*"), config(Admin.class).register(idle)));

    assertThat(startFailure(site).replaceAll("\n +", "\n")).contains(NO_FEATURE);
  }

  @Path("closed")
  @DenyAll
  public static class Closed {
    @GET
    public void get() {}
  }

  @Path("heir")
  public static class Heir extends Admin {
    @Path("sub")
    @RolesAllowed("admin")
    public Object locator() {
      return this;
    }
  }

  @Path("api")
  @PermitAll
  public interface Api {
    @GET
    void get();
  }

  public static class Service implements Api {
    @Override
    @RolesAllowed("admin")
    public void get() {}
  }

  @Test
  void rulesWhereJerseyDoesNotLookAreRefused() {
    assertThat(
            problems(
                config(Closed.class, Heir.class, Api.class, RolesAllowedDynamicFeature.class),
                b -> b.bind(Api.class).to(Service.class)))
        .isEqualTo(
            """
            [unenforced-guard] Jersey does not read @DenyAll where it stands.
            Closed.get
            Move it, as jakarta.annotation.security's own annotation, to each method that has @GET or the like.
            [unenforced-guard] Jersey does not read @RolesAllowed where it stands.
            Heir.get
            Heir.locator
            Service.get
            Move it, as jakarta.annotation.security's own annotation, to each method that has @GET or the like.""");
  }

  @Path("late")
  public static class Late {
    @Path("closed")
    public Object closed() {
      return new Closed();
    }
  }

  @Path("me")
  public static class Me {
    @Inject Principal user;

    @GET
    public void get() {}
  }

  @Test
  void rolesAreEnforcedAnUnknownUserIsA401AndALateSubResourceIsChecked() throws Exception {
    Feature security = context -> context.register(RolesAllowedDynamicFeature.class) != null;
    Site site = serve(config(Admin.class, Late.class, Me.class).register(security));

    assertThat(site.get("/admin").status()).isEqualTo(403);
    assertThat(site.get("/admin/open").status()).isEqualTo(204);
    assertThat(site.get("/me").status()).isEqualTo(401);
    assertThat(site.get("/late/closed").status()).isEqualTo(500);
    assertThat(logs.all()).contains("Jersey does not read @DenyAll where it stands.");
  }

  public static class Refusals implements ExceptionMapper<StatusException> {
    @Override
    public Response toResponse(StatusException refusal) {
      return Response.status(refusal.status()).entity(refusal.detail()).build();
    }
  }

  @Test
  void theApplicationsOwnMapperAnswersForAStatusException() throws Exception {
    Site site = serve(config(Me.class, Refusals.class));

    assertThat(site.get("/me").line()).isEqualTo("401 Sign in first.");
  }
}
