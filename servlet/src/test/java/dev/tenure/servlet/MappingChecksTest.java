package dev.tenure.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;

class MappingChecksTest {
  static class Plain extends HttpServlet {}

  static class Gate extends HttpFilter {}

  private static void assertProblems(WebApp.Builder builder, String... expected) {
    assertThat(catchThrowableOfType(WiringException.class, builder::check).problems())
        .map(problem -> problem.toString().replaceAll(":\\d+", ":N").replaceAll("\n +", " | "))
        .containsExactlyInAnyOrder(expected);
  }

  @Test
  void aSettingThatCouldNotTakeEffectIsAProblem() {
    assertProblems(
        WebApp.builder()
            .servlet(Mapping.ofServlets("x"), Plain.class)
            .servlet(Mapping.of("/a").withDispatcherTypes(DispatcherType.ERROR), Plain.class)
            .filter(Mapping.of("/a").withMultipart(new MultipartConfigElement("")), Gate.class),
        "[invalid] Plain has no URL pattern. | mapped at MappingChecksTest.java:N | Give Mapping.of at least one.",
        "[invalid] Plain is a servlet, and only a filter has dispatcher types. | mapped at MappingChecksTest.java:N | Remove withDispatcherTypes.",
        "[invalid] Gate is a filter, and only a servlet has multipart settings. | mapped at MappingChecksTest.java:N | Remove withMultipart.");
  }

  @Test
  void aNameOrAnInstanceHasOneSetOfSettings() {
    Gate gate = new Gate();
    assertProblems(
        WebApp.builder()
            .servlet(Mapping.of("/a").withName("x"), Plain.class)
            .servlet(Mapping.of("/b").withName("x").withInitParameter("a", "1"), Plain.class)
            .filter(Mapping.of("/a"), gate)
            .filter(Mapping.of("/b").withAsyncSupport(false), gate),
        "[duplicate] The name x was given at MappingChecksTest.java:N, to another class or with other settings. | mapped at MappingChecksTest.java:N | Give each a name of its own.",
        "[duplicate] This Gate was mapped at MappingChecksTest.java:N with other settings. | mapped at MappingChecksTest.java:N | Use the same settings, or a second instance.");
  }

  @RolesAllowed("admin")
  static class Admin extends HttpServlet {}

  static class Purge extends Admin {
    @DenyAll
    @Override
    protected void doDelete(HttpServletRequest request, HttpServletResponse response) {}
  }

  @ServletSecurity
  static class Secured extends HttpFilter {}

  @Test
  void aGuardThatNoContainerEnforcesIsAProblem() {
    String rest =
        " | mapped at MappingChecksTest.java:N | Put @ServletSecurity on the servlet's class instead.";
    assertProblems(
        WebApp.builder().servlet("/a", Purge.class).filter("/*", Secured.class),
        "[unenforced-guard] Nothing would enforce the @DenyAll of Purge." + rest,
        "[unenforced-guard] Nothing would enforce the @RolesAllowed of Purge." + rest,
        "[unenforced-guard] Nothing would enforce the @ServletSecurity of Secured." + rest);
  }

  @ServletSecurity
  static class Guarded extends Admin {}

  @Test
  void besideTheGuardThatCountsItIsAWarning() {
    assertThat(WebApp.builder().servlet("/a", Guarded.class).check().warnings())
        .map(Problem::claim)
        .containsExactly("Nothing would enforce the @RolesAllowed of Guarded.");
  }

  @WebFilter(
      dispatcherTypes = {DispatcherType.REQUEST, DispatcherType.FORWARD},
      initParams = @WebInitParam(name = "role", value = "admin"))
  static class Annotated extends HttpFilter {}

  @Test
  void whatOnlyAFiltersAnnotationSaysIsAWarning() {
    Mapping whole =
        Mapping.of("/*")
            .withInitParameter("role", "admin")
            .withDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD);

    assertThat(WebApp.builder().filter("/*", Annotated.class).check().warnings())
        .map(Problem::claim)
        .containsExactly(
            "The builder does not read the @WebFilter of Annotated, so this mapping lacks FORWARD, role.");
    assertThat(WebApp.builder().filter(whole, Annotated.class).check().warnings()).isEmpty();
  }
}
