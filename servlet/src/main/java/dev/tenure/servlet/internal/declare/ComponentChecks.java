package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.servlet.Mapping;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Servlet;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.annotation.WebServlet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds the mistakes in one call that maps a plain servlet or filter.
 *
 * @param kind {@code Servlet} or {@code Filter}
 * @param problems takes what is found
 */
record ComponentChecks(Class<?> kind, Class<?> type, String place, List<Problem> problems) {
  void checkMapping(Mapping mapping) {
    for (String pattern : mapping.urlPatterns()) {
      if (!isUrlPattern(pattern)) {
        report(
            "route-path",
            "The URL pattern " + pattern + " of " + subject() + " is not a servlet mapping.",
            "Write an exact path, a prefix such as /reports/*, or an extension such as *.pdf.");
      }
    }
    if (mapping.urlPatterns().isEmpty() && (isServlet() || mapping.servletNames().isEmpty())) {
      report("invalid", subject() + " has no URL pattern.", "Give Mapping.of at least one.");
    }
    if (isServlet() && !mapping.dispatcherTypes().equals(Set.of(DispatcherType.REQUEST))) {
      report(
          "invalid",
          subject() + " is a servlet, and only a filter has dispatcher types.",
          "Remove withDispatcherTypes.");
    }
    if (!isServlet() && mapping.multipart().isPresent()) {
      report(
          "invalid",
          subject() + " is a filter, and only a servlet has multipart settings.",
          "Remove withMultipart.");
    }
  }

  private static boolean isUrlPattern(String pattern) {
    if (pattern.startsWith("*.")) {
      return !pattern.contains("/");
    }
    String fixed = pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 1) : pattern;
    return pattern.isEmpty() || (fixed.startsWith("/") && !fixed.contains("*"));
  }

  /** Refuses the annotations that look like an access check and that nothing would enforce. */
  void checkGuards() {
    for (String guard : IdleGuards.of(type, isServlet())) {
      report(
          "unenforced-guard",
          "Nothing would enforce the @" + guard + " of " + subject() + ".",
          "Put @ServletSecurity on the servlet's class instead.");
    }
  }

  /**
   * Finds what the class's own {@code @WebFilter} or {@code @WebServlet} says and no mapping does.
   */
  void checkAnnotatedSettings(List<Mapping> mappings) {
    WebFilter filter = type.getAnnotation(WebFilter.class);
    WebServlet servlet = type.getAnnotation(WebServlet.class);
    Set<String> lost = new TreeSet<>();
    if (isServlet() && servlet != null) {
      Stream.of(servlet.initParams()).map(WebInitParam::name).forEach(lost::add);
    } else if (!isServlet() && filter != null) {
      Stream.of(filter.initParams()).map(WebInitParam::name).forEach(lost::add);
      Stream.of(filter.dispatcherTypes()).map(DispatcherType::name).forEach(lost::add);
    }
    for (Mapping mapping : mappings) {
      lost.removeAll(mapping.initParameters().keySet());
      mapping.dispatcherTypes().forEach(each -> lost.remove(each.name()));
    }
    if (!lost.isEmpty()) {
      report(
          "ignored",
          "The builder does not read the @Web"
              + kind.getSimpleName()
              + " of "
              + subject()
              + ", so this mapping lacks "
              + String.join(", ", lost)
              + ".",
          "Say it on the Mapping, with withInitParameter or withDispatcherTypes.");
    }
  }

  void reportTakenName(Component<?> earlier) {
    report(
        "duplicate",
        "The name "
            + earlier.name()
            + " was given at "
            + earlier.place()
            + ", to another class or with other settings.",
        "Give each a name of its own.");
  }

  void reportOtherSettings(Component<?> earlier) {
    report(
        "duplicate",
        "This " + subject() + " was mapped at " + earlier.place() + " with other settings.",
        "Use the same settings, or a second instance.");
  }

  private boolean isServlet() {
    return kind == Servlet.class;
  }

  private String subject() {
    return (type.isSynthetic() || type.isAnonymousClass() ? kind : type).getSimpleName();
  }

  private void report(String code, String claim, String fix) {
    problems.add(new Problem(code, claim, List.of("mapped at " + place), fix));
  }
}
