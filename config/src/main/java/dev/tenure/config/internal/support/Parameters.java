package dev.tenure.config.internal.support;

import dev.tenure.Binder;
import dev.tenure.Binding;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Expands %name% and %env(NAME:default)% at start-up. What the caller or the environment gives is
 * never expanded further, and never shown in a message.
 */
public final class Parameters {
  public static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*+";

  /** Group 1 is a parameter, 2 an environment variable and 3 its default; %% has none. */
  public static final Pattern PLACEHOLDER =
      Pattern.compile("%%|%(" + NAME + ")%|%env\\(([\\w.-]++)(?::(.*?))?\\)%", Pattern.DOTALL);

  private record Defined(String place, boolean required, @Nullable Object value) {}

  private record Failure(String service, Problem problem) {}

  private final String file;
  private final Map<String, ?> given;
  private final UnaryOperator<@Nullable String> environment;
  private final Map<String, Defined> defined = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  public Parameters(
      String file, Map<String, ?> given, UnaryOperator<@Nullable String> environment) {
    this.file = file;
    this.given = given;
    this.environment = environment;
  }

  /** Defines a parameter as a text, a list or a map. The caller's value takes precedence. */
  public void define(String name, int line, @Nullable Object value) {
    defined.put(name, new Defined(file + ":" + line, false, value));
  }

  /** Defines a parameter that only the caller can give a value. */
  public void require(String name, int line) {
    defined.put(name, new Defined(file + ":" + line, true, null));
  }

  /** Makes the parameters injectable by name, and has the start-up report what went wrong. */
  public void declare(Binder binder) {
    binder.fallback(this::offer);
    binder.rule(this::check);
  }

  /** Returns the value for a part of a service. After a failure, the container will not start. */
  public <T> @Nullable T value(Key<T> type, String text, String service, String part, int line) {
    return attempt(type, text, true, service, part, line);
  }

  /** Like {@link #value}, where a parameter that is null would be a failure. */
  public <T> @Nullable T nonNull(Key<T> type, String text, String service, String part, int line) {
    return attempt(type, text, false, service, part, line);
  }

  @SuppressWarnings("unchecked") // The conversion was to T.
  private <T> @Nullable T attempt(
      Key<T> type, String text, boolean nullable, String service, String part, int line) {
    try {
      return (T)
          evaluate(type, text, nullable, part + " of " + service + ", at " + file + ":" + line);
    } catch (WiringException e) {
      failures.add(new Failure(service, e.problems().get(0)));
      return null;
    }
  }

  /** Makes a binding an alias of the service whose id a text expands to. */
  public <T> void choose(Binding<T> binding, Key<T> key, String text, int line, List<String> ids) {
    String service = key.name().orElseThrow();
    String id = nonNull(Key.of(String.class), text, service, "alias", line);
    if (id != null && ids.contains(id.strip())) {
      binding.to(key.named(id.strip()));
      return;
    }
    Problem problem =
        new Problem(
            "unknown-choice",
            "\"@" + text + "\" does not name a service of the type " + Key.of(key.type()) + ".",
            List.of("alias of " + service + ", at " + file + ":" + line),
            "Make it one of " + ids + ".");
    if (id != null) {
      failures.add(new Failure(service, problem));
    }
    binding.toFactory(
        () -> {
          throw new WiringException(List.of(problem));
        });
  }

  /** Expands and converts a text, or throws a WiringException with one problem. */
  public @Nullable Object evaluate(Key<?> type, String text, boolean nullable, String site) {
    Expansion expansion = new Expansion(site);
    return expansion.convert(expansion.expand(text), type, nullable);
  }

  private boolean offer(Key<?> key, Binding<Object> binding) {
    String name = key.name().orElse("");
    Class<?> raw = key.rawType();
    Object own = given.get(name);
    boolean data = Conversions.takesText(key) || Conversions.isList(raw) || raw == Map.class;
    if ((own == null && !defined.containsKey(name))
        || raw == Optional.class
        || !(data || raw.isInstance(own))) {
      return false;
    }
    Expansion expansion = new Expansion(key.toString());
    Object value = expansion.parameter(name);
    if (value == null) {
      return false;
    }
    Key<?> type = Key.of(key.type());
    Object converted = Optional.ofNullable(expansion.convert(value, type, false)).orElseThrow();
    // Each user of an array gets its own.
    binding
        .toFactory(
            () ->
                raw.isArray()
                    ? Optional.ofNullable(Conversions.convert(value, type)).orElseThrow()
                    : converted)
        .unowned();
    Defined source = defined.get(name);
    binding.declaredAt(source == null ? file : source.place());
    return true;
  }

  /** A service that has been overridden needs no values, so its failures do not count. */
  private List<Problem> check(Graph graph) {
    Set<String> live = new HashSet<>();
    for (Graph.Node node : failures.isEmpty() ? List.<Graph.Node>of() : graph.nodes()) {
      if (node.source().orElse("").startsWith(file + ":")) {
        node.key().name().ifPresent(live::add);
      }
    }
    Map<Object, Problem> problems = new LinkedHashMap<>();
    for (Failure failure : failures) {
      Problem problem = failure.problem();
      if (live.contains(failure.service())) {
        problems.putIfAbsent(problem.code().equals("unset") ? problem.claim() : problem, problem);
      }
    }
    return List.copyOf(problems.values());
  }

  /** The expansion of one value, which remembers what went into it. */
  private final class Expansion {
    private final Set<String> path = new LinkedHashSet<>();
    private final Set<String> secrets = new LinkedHashSet<>();

    Expansion(String site) {
      path.add(site);
    }

    @Nullable Object expand(@Nullable Object value) {
      if (value instanceof List<?> list) {
        return list.stream().map(this::expand).toList();
      } else if (value instanceof Map<?, ?> map) {
        Map<Object, @Nullable Object> result = new LinkedHashMap<>();
        map.forEach((key, item) -> result.put(key, expand(item)));
        return Collections.unmodifiableMap(result);
      }
      return value == null ? null : text(value.toString().replaceFirst("^@@", "@"));
    }

    private @Nullable Object text(String text) {
      Matcher match = PLACEHOLDER.matcher(text);
      StringBuilder result = new StringBuilder();
      while (match.find()) {
        Object value =
            match.group(1) != null
                ? parameter(match.group(1))
                : match.group(2) != null ? variable(match.group(2), match.group(3)) : "%";
        if (match.group().length() == text.length()) {
          return value;
        } else if (value == null || value instanceof List || value instanceof Map) {
          throw fail(
              "wrong-type",
              match.group() + " is not a text, so it cannot be part of one.",
              "Use it alone.");
        }
        match.appendReplacement(result, Matcher.quoteReplacement(value.toString()));
      }
      return match.appendTail(result).toString();
    }

    @Nullable Object parameter(String name) {
      if (given.containsKey(name)) {
        secrets.add("the caller's parameter " + name);
        return given.get(name);
      }
      Defined source = defined.get(name);
      if (source != null && path.size() < 10) {
        path.add("-> %" + name + "%, at " + source.place());
      }
      if (source == null || source.required()) {
        throw fail(
            "unset",
            "The parameter " + name + " has no value.",
            "Give it one in the file, or pass one from Java.");
      }
      return expand(source.value());
    }

    private @Nullable Object variable(String name, @Nullable String otherwise) {
      String value = environment.apply(name);
      if (value != null) {
        secrets.add("the environment variable " + name);
        return value;
      } else if (otherwise == null) {
        throw fail(
            "unset",
            "The environment variable " + name + " is not set.",
            "Set it, or give a default, as in %env(" + name + ":default)%.");
      }
      return text(otherwise);
    }

    @Nullable Object convert(@Nullable Object value, Key<?> type, boolean nullable) {
      try {
        Object converted = Conversions.convert(value, type);
        if (converted == null && !nullable) {
          throw new Conversions.Mismatch(type, null, "Give a value.");
        }
        return converted;
      } catch (Conversions.Mismatch e) {
        String found =
            secrets.isEmpty()
                ? "found " + e.found
                : "the value from " + String.join(" and ", secrets) + " does not fit";
        String hint =
            secrets.isEmpty() && e.found.contains("${")
                ? " A placeholder is written %name% or %env(NAME:default)%."
                : "";
        throw fail("wrong-type", e.getMessage() + ", but " + found + ".", e.fix + hint);
      }
    }

    private WiringException fail(String code, String claim, String fix) {
      return new WiringException(List.of(new Problem(code, claim, List.copyOf(path), fix)));
    }
  }
}
