package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.servlet.Reply;
import dev.tenure.servlet.ResultWriter;
import dev.tenure.servlet.View;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.declare.Extensions.Extension;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.json.NotData;
import dev.tenure.servlet.internal.write.BuiltInWriters;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One application's writers: the built-in ones, and the user's over them. */
final class Writers {
  private final Map<Class<?>, Extension<ResultWriter<?>>> byType = new HashMap<>();
  private final Map<Class<?>, Extension<ResultWriter<?>>> own;

  Writers(Declarations declared, @Nullable Json json) {
    own = Map.copyOf(declared.extensions.writers);
    byType.put(Object.class, Extension.ready(BuiltInWriters.json(json)));
    BuiltInWriters.plain(json, declared.maxEventQueueBytes)
        .forEach((type, writer) -> byType.put(type, Extension.ready(writer)));
    byType.putAll(own);
  }

  Function<Scope, ResultWriter<?>> find(Class<?> type) {
    return Objects.requireNonNull(Extensions.nearest(byType, type)).source();
  }

  /** Tells whether a type has a writer other than the one for {@code Object}. */
  private boolean hasWriter(Class<?> type) {
    return HandlerMethod.hierarchy(GenericType.boxed(type)).stream().anyMatch(byType::containsKey);
  }

  /** Tells whether no writer but JSON's is there for a declared result, or for a subtype of it. */
  boolean isJson(ResultType result) {
    Class<?> type = result.value();
    return !result.isNothing()
        && type != Reply.class
        && !hasWriter(type)
        && !own.containsKey(Object.class)
        && own.keySet().stream().noneMatch(type::isAssignableFrom);
  }

  boolean isView(ResultType result) {
    return result.value() == View.class && !own.containsKey(View.class);
  }

  /** Returns the problem of a result that could only ever be written as junk. */
  Optional<Problem> check(String route, HandlerMethod handler, ResultType result) {
    boolean junk = NotData.includes(result.value()) || (isJson(result) && holdsJunk(result.type()));
    if (!junk || hasWriter(result.value()) || result.value() == Reply.class) {
      return Optional.empty();
    }
    return Optional.of(
        new Problem(
            "route-result",
            route
                + " returns a "
                + GenericType.name(handler.resultType())
                + ", which nothing writes.",
            List.of(route + " -> " + handler),
            "Return the value, one CompletionStage of it, an InputStream or an EventStream; or"
                + " register a writer with WebApp.Builder.writer."));
  }

  private static boolean holdsJunk(Type type) {
    Class<?> raw = GenericType.raw(type);
    if (raw.isArray()) {
      return holdsJunk(GenericType.element(type));
    }
    return NotData.includes(raw)
        || (raw.getName().startsWith("java.util.")
            && type instanceof ParameterizedType container
            && Stream.of(container.getActualTypeArguments()).anyMatch(Writers::holdsJunk));
  }
}
