package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the start-up finds in guards, access rules, forms, views and session state. */
class WebChecksTest {
  private static List<String> problems(WebApp.Builder app) {
    return catchThrowableOfType(WiringException.class, app::check).problems().stream()
        .map(each -> each.code() + ": " + each.claim())
        .toList();
  }

  private static List<String> warnings(WebApp.Builder app) {
    return app.check().warnings().stream().map(Problem::claim).toList();
  }

  interface Reports {
    @Get("/reports")
    String all();
  }

  static class Locked implements Reports {
    @Override
    @RolesAllowed("admin")
    public String all() {
      return "secret";
    }
  }

  @ServletSecurity
  static class Muddled {
    @Get("/a")
    @PermitAll
    @DenyAll
    void a() {}
  }

  @Test
  void anAccessRuleThatCouldNotHoldIsRefused() {
    assertThat(
            problems(
                WebApp.builder()
                    .controller(Reports.class)
                    .wiring(b -> b.bind(Reports.class).to(Locked.class))))
        .containsExactly(
            "unenforced-guard: Nothing would enforce the access rules of Locked, since its routes are those of Reports.");
    assertThat(problems(WebApp.builder().controller(Muddled.class)))
        .containsExactly(
            "unenforced-guard: Nothing would enforce the @ServletSecurity of GET /a.",
            "unenforced-guard: GET /a has two access rules in one place.");
    assertThat(
            problems(
                WebApp.builder()
                    .controller(Locked.class)
                    .get("/a", (request, response) -> {})
                    .requireAccessRules()))
        .containsExactly("no-access-rule: GET /a does not say who may use it.");
  }

  @interface Forgotten {}

  record Needy(Runnable missing) implements Guard {
    @Override
    public Object around(Chain chain) {
      return "";
    }
  }

  @Test
  void guardsAreChecked() {
    assertThat(
            problems(
                WebApp.builder()
                    .guard(Forgotten.class, Guard.Chain::proceed)
                    .guard("admin", Guard.Chain::proceed)
                    .guard("/", Needy.class)))
        .containsExactlyInAnyOrder(
            "unenforced-guard: @Forgotten has a guard, but is not kept at run time.",
            "route-path: The prefix admin of a guard is not a path.",
            "missing: Nothing is bound to Runnable.");
    assertThat(
            warnings(
                WebApp.builder()
                    .controller(Locked.class)
                    .wiring(b -> b.bind(Runnable.class).toInstance(() -> {}))
                    .guard("/report", Needy.class)))
        .containsExactly("The guard Needy covers no route.");
    assertThatThrownBy(() -> WebApp.builder().refuseCrossSiteRequests("*.shop.example"))
        .hasMessageContaining("with no path or wildcard");
  }

  record Pet(@NotBlank String name) {}

  static class Pets {
    @Post("/pets")
    void add(@FormParam Form<Pet> form) {}
  }

  static class Pages {
    @Get("/a")
    View a() {
      return View.of("a");
    }

    @Post("/b")
    void b(@FormParam Form<String> text) {}

    @Post("/c")
    void c(@Body Form<Pet> pet) {}
  }

  @Test
  void formsViewsAndConstraintsNeedWhatServesThem() {
    assertThat(warnings(WebApp.builder().controller(Pets.class)))
        .containsExactly(
            "Routes have constraints, but there is no Jakarta Validation provider to enforce them.");
    assertThat(problems(WebApp.builder().controller(Pages.class)))
        .containsExactlyInAnyOrder(
            "missing: Nothing is bound to ViewRenderer.",
            "route-parameter: A Form of POST /b cannot be filled.",
            "route-parameter: A Form of POST /c is not read from a body.");
  }

  static class Base {
    int lost;
  }

  static class Cart extends Base implements Serializable {
    List<Pet> pets;
    transient Thread fine;
    Map<String, int[]> counts;
    @Inject transient Runnable task;
  }

  static class Visits implements Serializable {}

  @Singleton
  record Cache(Visits visits) {}

  @Test
  void sessionStateMustBeStorableAndIsPerRequest() {
    String start = "session-state: Cart cannot be kept in a session: ";

    assertThat(problems(WebApp.builder().sessionState(Cart.class, Base.class)))
        .containsExactly(
            start + "Cart.pets holds a Pet, which is not Serializable.",
            start + "nothing would inject Cart.task.",
            start + "Base.lost would be lost, since its class is not Serializable.",
            "session-state: Base cannot be kept in a session: it is not Serializable.");
    assertThat(
            problems(WebApp.builder().sessionState(Visits.class).wiring(b -> b.bind(Cache.class))))
        .singleElement()
        .asString()
        .startsWith("captive: ");
  }

  record User(String getName) implements Principal {}

  @Test
  void anApplicationsOwnPrincipalWins() {
    User ann = new User("ann");
    for (Wiring own :
        List.<Wiring>of(
            b -> b.bind(Principal.class).toInstance(ann),
            b -> b.bind(User.class).toInstance(ann).asInterfaces())) {
      try (WebApp app = WebApp.builder().wiring(own).build()) {
        assertThat(app.container().resolve(Principal.class)).isSameAs(ann);
      }
    }
  }
}
