package dev.tenure.servlet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A result that names a template and gives its model. The bound {@link ViewRenderer} writes it,
 * after the commit. Immutable.
 */
public final class View {
  private final String name;
  private final Map<String, @Nullable Object> model;

  private View(String name, Map<String, @Nullable Object> model) {
    this.name = Objects.requireNonNull(name, "name");
    this.model = Collections.unmodifiableMap(model);
  }

  /** Returns a view with an empty model. Never make the name from a client's text. */
  public static View of(String name) {
    return of(name, Map.of());
  }

  /** Returns a view with a copy of a model. */
  public static View of(String name, Map<String, ? extends @Nullable Object> model) {
    return new View(name, new LinkedHashMap<>(model));
  }

  /** Returns a view with one more value, or with another value for the key. */
  public View with(String key, @Nullable Object value) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(model);
    more.put(Objects.requireNonNull(key, "key"), value);
    return new View(name, more);
  }

  /** Returns the template's name. */
  public String name() {
    return name;
  }

  /** Returns the model, which cannot be changed. */
  public Map<String, @Nullable Object> model() {
    return model;
  }

  @Override
  public String toString() {
    return "View " + name + " " + model.keySet();
  }
}
