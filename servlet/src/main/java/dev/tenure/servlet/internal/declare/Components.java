package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.servlet.Mapping;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.ArrayList;
import java.util.List;

/** The plain servlets and filters that a builder has collected. */
public final class Components {
  public final List<Component<Servlet>> servlets = new ArrayList<>();
  public final List<Component<Filter>> filters = new ArrayList<>();
  private final List<Wiring> instances = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  Components() {}

  void declare(Binder binder) {
    instances.forEach(binder::install);
    problems.forEach(binder::report);
    servlets.forEach(servlet -> servlet.declare(binder));
    filters.forEach(filter -> filter.declare(binder));
  }

  /** Maps a plain servlet. */
  public void servlet(String urlPattern, Class<? extends Servlet> type) {
    map(servlets, Servlet.class, type, urlPattern);
  }

  /** Maps a plain filter. */
  public void filter(String urlPattern, Class<? extends Filter> type) {
    map(filters, Filter.class, type, urlPattern);
  }

  /** Maps a plain servlet to several patterns. */
  public void servlet(Mapping mapping, Class<? extends Servlet> type) {
    mapping.urlPatterns().forEach(pattern -> servlet(pattern, type));
  }

  /** Maps a ready servlet. */
  public void servlet(Mapping mapping, Servlet instance) {
    servlet(mapping, instance.getClass());
    instances.add(binder -> binder.bind(classOf(instance)).toInstance(instance));
  }

  /** Maps a plain filter to several patterns. */
  public void filter(Mapping mapping, Class<? extends Filter> type) {
    mapping.urlPatterns().forEach(pattern -> filter(pattern, type));
  }

  /** Maps a ready filter. */
  public void filter(Mapping mapping, Filter instance) {
    filter(mapping, instance.getClass());
    instances.add(binder -> binder.bind(classOf(instance)).toInstance(instance));
  }

  @SuppressWarnings("unchecked") // An object is of its own class.
  private static <T> Class<T> classOf(T instance) {
    return (Class<T>) instance.getClass();
  }

  private <T> void map(
      List<Component<T>> components, Class<T> kind, Class<? extends T> type, String urlPattern) {
    Declarations.requireAll(type, urlPattern);
    if (!Component.isUrlPattern(urlPattern)) {
      problems.add(
          new Problem(
              "route-path",
              "The URL pattern "
                  + urlPattern
                  + " of "
                  + type.getSimpleName()
                  + " is not a servlet mapping.",
              List.of("mapped at " + Declarations.caller()),
              "Write an exact path, a prefix such as /reports/*, or an extension such as *.pdf."));
    }
    for (int i = 0; i < components.size(); i++) {
      if (components.get(i).type() == type) {
        components.set(i, components.get(i).and(urlPattern));
        return;
      }
    }
    components.add(new Component<>(kind, type, List.of(urlPattern), Declarations.caller()));
  }
}
