package dev.tenure.servlet.internal.declare;

import dev.tenure.Binder;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.internal.convert.GenericType;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The writers and readers that a builder has collected. */
public final class Extensions {
  /**
   * How a request gets a writer or a reader.
   *
   * @param key what the start-up must check, unless the object is ready
   */
  record Extension<T>(Class<?> type, @Nullable Key<?> key, Function<Scope, T> source) {
    static <T> Extension<T> bound(Class<? extends T> type) {
      Key<? extends T> key = Key.of(type);
      return new Extension<>(type, key, scope -> scope.resolve(key));
    }

    static <T> Extension<T> ready(T instance) {
      return new Extension<>(instance.getClass(), null, scope -> instance);
    }
  }

  final Map<Class<?>, Extension<ResultWriter<?>>> writers = new LinkedHashMap<>();
  final Map<Class<?>, Extension<ParameterReader<?>>> readers = new LinkedHashMap<>();
  final Map<Class<?>, Extension<ParameterReader<?>>> bodyReaders = new LinkedHashMap<>();
  private final List<Problem> problems = new ArrayList<>();

  Extensions() {}

  /** Adds or replaces the writer of a type. */
  public void writer(Class<?> type, Class<? extends ResultWriter<?>> writer) {
    writers.put(writable(type), Extension.bound(writer));
  }

  /** Adds or replaces the writer of a type. */
  public void writer(Class<?> type, ResultWriter<?> writer) {
    writers.put(writable(type), Extension.ready(writer));
  }

  /** Adds or replaces the reader of an annotation. */
  public void reader(Class<? extends Annotation> mark, Class<? extends ParameterReader<?>> reader) {
    readers.put(readable(mark), Extension.bound(reader));
  }

  /** Adds or replaces the reader of an annotation. */
  public void reader(Class<? extends Annotation> mark, ParameterReader<?> reader) {
    readers.put(readable(mark), Extension.ready(reader));
  }

  /** Adds or replaces the reader of a type of body. */
  public void bodyReader(Class<?> type, Class<? extends ParameterReader<?>> reader) {
    bodyReaders.put(GenericType.boxed(type), Extension.bound(reader));
  }

  /** Adds or replaces the reader of a type of body. */
  public void bodyReader(Class<?> type, ParameterReader<?> reader) {
    bodyReaders.put(GenericType.boxed(type), Extension.ready(reader));
  }

  private Class<?> writable(Class<?> type) {
    if (type == Reply.class
        || type == Optional.class
        || CompletionStage.class.isAssignableFrom(type)) {
      report(
          "route-result",
          "A writer for " + type.getSimpleName() + " would never run, since Tenure unwraps it.",
          "Register the writer for the type inside.");
    }
    return GenericType.boxed(type);
  }

  private Class<?> readable(Class<? extends Annotation> mark) {
    if (!isKeptAtRunTime(mark)) {
      report(
          "route-parameter",
          "@" + mark.getSimpleName() + " has a reader, but is not kept at run time.",
          "Mark it with @Retention(RUNTIME).");
    } else if (Slot.isBuiltIn(mark)) {
      report(
          "route-parameter",
          "@" + mark.getSimpleName() + " cannot be given another reader.",
          "Use bodyReader or converter for a type, or an annotation of your own.");
    }
    return mark;
  }

  static boolean isKeptAtRunTime(Class<? extends Annotation> mark) {
    Retention retention = mark.getAnnotation(Retention.class);
    return retention != null && retention.value() == RetentionPolicy.RUNTIME;
  }

  private void report(String code, String claim, String fix) {
    problems.add(new Problem(code, claim, List.of("registered at " + Declarations.caller()), fix));
  }

  /** Returns the entry of a class, its superclasses, their interfaces or else {@code Object}. */
  static <T> @Nullable T nearest(Map<Class<?>, T> entries, Class<?> type) {
    return HandlerMethod.hierarchy(GenericType.boxed(type)).stream()
        .map(entries::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(entries.get(Object.class));
  }

  void declare(Binder binder) {
    problems.forEach(binder::report);
    for (var table : List.of(writers, readers, bodyReaders)) {
      for (Extension<?> extension : table.values()) {
        if (extension.key() != null) {
          binder.require(extension.key());
        }
      }
    }
  }
}
