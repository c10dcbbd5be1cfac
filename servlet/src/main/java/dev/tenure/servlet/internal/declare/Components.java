package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Problem;
import dev.tenure.servlet.Mapping;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plain servlets and filters that a builder has collected. */
public final class Components {
  /** One mapping of the filter of a name. */
  public record FilterMapping(String filter, Mapping mapping) {}

  public final List<Component<Servlet>> servlets = new ArrayList<>();
  public final List<Component<Filter>> filters = new ArrayList<>();

  /** In the order of the builder's calls, in which the filters run. */
  public final List<FilterMapping> filterMappings = new ArrayList<>();

  private final List<Problem> problems = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  Components() {}

  void declare(Binder binder) {
    problems.forEach(binder::report);
    warnings.forEach(binder::warn);
    servlets.forEach(servlet -> servlet.declare(binder));
    filters.forEach(filter -> filter.declare(binder));
  }

  /** Maps a plain servlet to one pattern. */
  public void servlet(String urlPattern, Class<? extends Servlet> type) {
    Declarations.requireAll(urlPattern);
    servlet(Mapping.of(urlPattern), type);
  }

  /** Maps a servlet that is to be built. */
  public void servlet(Mapping mapping, Class<? extends Servlet> type) {
    map(servlets, Servlet.class, type, null, mapping);
  }

  /** Maps a ready servlet. */
  public void servlet(Mapping mapping, Servlet instance) {
    map(servlets, Servlet.class, instance.getClass(), instance, mapping);
  }

  /** Maps a plain filter to one pattern. */
  public void filter(String urlPattern, Class<? extends Filter> type) {
    Declarations.requireAll(urlPattern);
    filter(Mapping.of(urlPattern), type);
  }

  /** Maps a filter that is to be built. */
  public void filter(Mapping mapping, Class<? extends Filter> type) {
    filterMappings.add(new FilterMapping(map(filters, Filter.class, type, null, mapping), mapping));
  }

  /** Maps a ready filter. */
  public void filter(Mapping mapping, Filter instance) {
    String name = map(filters, Filter.class, instance.getClass(), instance, mapping);
    filterMappings.add(new FilterMapping(name, mapping));
  }

  /** Returns the name of the component that has the mapping now. */
  private <T> String map(
      List<Component<T>> components,
      Class<T> kind,
      Class<? extends T> type,
      @Nullable T instance,
      Mapping mapping) {
    Declarations.requireAll(type, mapping);
    String place = Declarations.caller();
    ComponentChecks checks = new ComponentChecks(kind, type, place, problems);
    checks.checkMapping(mapping);
    for (int i = 0; i < components.size(); i++) {
      Component<T> earlier = components.get(i);
      if (earlier.accepts(type, instance, mapping)) {
        components.set(i, earlier.and(mapping));
        return earlier.name();
      }
      if (instance != null && instance == earlier.instance()) {
        checks.reportOtherSettings(earlier);
      } else if (mapping.name().filter(earlier.name()::equals).isPresent()) {
        checks.reportTakenName(earlier);
      }
    }
    // With the annotation that counts beside them, the others may be mere remarks.
    boolean guarded = kind == Servlet.class && type.isAnnotationPresent(ServletSecurity.class);
    new ComponentChecks(kind, type, place, guarded ? warnings : problems).checkGuards();
    String wanted = mapping.name().orElse((type.isSynthetic() ? kind : type).getName());
    String name = freeName(wanted, components);
    components.add(new Component<>(kind, type, instance, name, List.of(mapping), place));
    return name;
  }

  private static String freeName(String wanted, List<? extends Component<?>> components) {
    List<String> taken = components.stream().map(Component::name).toList();
    String name = wanted;
    for (int number = 2; taken.contains(name); number++) {
      name = wanted + "-" + number;
    }
    return name;
  }
}
