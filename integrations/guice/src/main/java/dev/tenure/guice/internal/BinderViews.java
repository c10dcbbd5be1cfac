package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.multibindings.MapBinderBinding;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.multibindings.MultibindingsTargetVisitor;
import com.google.inject.multibindings.OptionalBinderBinding;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A set, map or optional binder's SPI view, with the answers that only an injector has. */
final class BinderViews {
  private BinderViews() {}

  static Object of(MultibinderBinding<?> recorded, List<Node> elements, boolean duplicates) {
    return view(
        MultibinderBinding.class,
        recorded,
        Map.of(
            "getElements", () -> elements.stream().map(BindingViews::of).toList(),
            "permitsDuplicates", () -> duplicates));
  }

  static Object of(
      MapBinderBinding<?> recorded, Map<Object, List<Node>> entries, boolean duplicates) {
    Supplier<@Nullable Object> all =
        () ->
            entries.entrySet().stream()
                .flatMap(
                    entry ->
                        entry.getValue().stream()
                            .map(node -> Map.entry(entry.getKey(), BindingViews.of(node))))
                .toList();
    return view(
        MapBinderBinding.class,
        recorded,
        Map.of("getEntries", all, "permitsDuplicates", () -> duplicates));
  }

  static Object of(
      OptionalBinderBinding<?> recorded, @Nullable Node byDefault, @Nullable Node actual) {
    return view(
        OptionalBinderBinding.class,
        recorded,
        Map.of(
            "getDefaultBinding", () -> byDefault == null ? null : BindingViews.of(byDefault),
            "getActualBinding", () -> actual == null ? null : BindingViews.of(actual)));
  }

  private static Object view(
      Class<?> type, Object recorded, Map<String, Supplier<@Nullable Object>> answers) {
    return Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, new View(recorded, answers));
  }

  /** Two views are equal if what they show is. */
  private record View(Object recorded, Map<String, Supplier<@Nullable Object>> answers)
      implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
        throws Throwable {
      if (arguments != null && method.getName().equals("equals")) {
        return arguments[0] instanceof Proxy other
            && Proxy.getInvocationHandler(other) instanceof View view
            && recorded.equals(view.recorded);
      }
      Supplier<@Nullable Object> answer = arguments == null ? answers.get(method.getName()) : null;
      try {
        return answer != null ? answer.get() : method.invoke(recorded, arguments);
      } catch (InvocationTargetException e) {
        throw requireNonNull(e.getCause());
      }
    }
  }

  /** Shows a view to a visitor. */
  @SuppressWarnings("unchecked") // The view is that of the visited binding.
  static <V> V accept(Object view, MultibindingsTargetVisitor<?, V> untyped) {
    MultibindingsTargetVisitor<Object, V> visitor = (MultibindingsTargetVisitor<Object, V>) untyped;
    if (view instanceof MultibinderBinding<?> set) {
      return visitor.visit(set);
    }
    return view instanceof MapBinderBinding<?> map
        ? visitor.visit(map)
        : visitor.visit((OptionalBinderBinding<?>) view);
  }
}
