package dev.tenure.guice.internal;

import static java.util.Objects.requireNonNull;

import com.google.inject.Key;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.assistedinject.Assisted;
import com.google.inject.assistedinject.AssistedInjectBinding;
import com.google.inject.assistedinject.AssistedMethod;
import com.google.inject.util.Providers;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Implements the interface of a {@code FactoryModuleBuilder}. As in Guice, each method has an
 * environment of its own, in which its arguments are bound. Loaded only if a module uses one.
 */
final class AssistedFactories implements InvocationHandler {
  private final Class<?> type;
  private final Map<Method, Product> products = new HashMap<>();

  /** What one method builds, and the arguments of the call that a thread is in. */
  private record Product(Node node, ThreadLocal<@Nullable Object[]> arguments) {}

  private AssistedFactories(Class<?> type) {
    this.type = type;
  }

  static Target link(Node node, Object provider) throws Mistakes {
    AssistedInjectBinding<?> binding = (AssistedInjectBinding<?>) provider;
    TypeLiteral<?> shape = binding.getKey().getTypeLiteral();
    AssistedFactories factory = new AssistedFactories(shape.getRawType());
    Mistakes mistakes = new Mistakes();
    for (AssistedMethod method : binding.getAssistedMethods()) {
      mistakes.collect(
          () -> "-> " + Labels.of(method.getFactoryMethod()),
          () -> factory.products.put(method.getFactoryMethod(), product(node, shape, method)));
    }
    mistakes.throwIfAny();
    return new Target.Fixed(
        Proxy.newProxyInstance(
            factory.type.getClassLoader(), new Class<?>[] {factory.type}, factory),
        factory.products.values().stream().map(Product::node).toList());
  }

  @SuppressWarnings("ThreadLocalUsage") // Each method of each injector has calls of its own.
  private static Product product(Node factory, TypeLiteral<?> shape, AssistedMethod assisted)
      throws Mistakes {
    Method method = assisted.getFactoryMethod();
    Family family = factory.environment.family;
    Environment environment =
        new Environment(family, factory.environment, "for " + Labels.of(method));
    Recording.addBuiltIns(environment);
    ThreadLocal<@Nullable Object[]> arguments = new ThreadLocal<>();
    List<TypeLiteral<?>> types = shape.getParameterTypes(method);
    for (int i = 0; i < types.size(); i++) {
      Assisted label = method.getParameters()[i].getAnnotation(Assisted.class);
      Key<?> key =
          label == null ? Key.get(types.get(i), Assisted.class) : Key.get(types.get(i), label);
      if (environment.explicit.containsKey(key)) {
        throw Mistakes.of(
            "duplicate",
            Labels.of(method) + " takes " + Labels.of(key) + " twice.",
            "Give each a name with @Assisted.");
      }
      int position = i;
      Supplier<@Nullable Object> argument = () -> current(arguments, method)[position];
      family.linker.add(
          new Node(environment, key, method).to(new Target.Lazy(List.of(), argument, false)));
      // A provider of an argument outlasts the call.
      family.linker.add(
          new Node(environment, Keys.providerOf(key), method)
              .to(new Target.Lazy(List.of(), () -> Providers.of(argument.get()), false)));
    }
    Node node =
        family.linker.track(
            new Node(
                environment, Keys.tagged(Key.get(shape.getReturnType(method)), "product"), method));
    node.scoping = Scoping.UNSCOPED;
    Constructors.link(
        node,
        Constructors.point(
            assisted.getImplementationConstructor(), assisted.getImplementationType()));
    return new Product(node, arguments);
  }

  private static @Nullable Object[] current(
      ThreadLocal<@Nullable Object[]> arguments, Method method) {
    @Nullable Object[] current = arguments.get();
    if (current == null) {
      throw new IllegalStateException(
          "The arguments of "
              + Labels.of(method)
              + " are there only while it runs. Inject them into its product.");
    }
    return current;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] given)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> proxy == given[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> type.getName();
      };
    }
    Product product = productOf(method);
    @Nullable Object[] outer = product.arguments.get();
    product.arguments.set(given);
    try {
      return product.node.get();
    } catch (ProvisionException e) {
      throw mayPass(e.getCause(), method) ? requireNonNull(e.getCause()) : e;
    } finally {
      // Null, and not removal: an empty entry keeps nothing of the application's alive.
      product.arguments.set(outer);
    }
  }

  /** A bridge that the compiler wrote stands for the method that narrows its types. */
  private Product productOf(Method method) {
    Product product = products.get(method);
    return product != null
        ? product
        : products.entrySet().stream()
            .filter(entry -> narrows(entry.getKey(), method))
            .findFirst()
            .orElseThrow()
            .getValue();
  }

  private static boolean narrows(Method method, Method bridge) {
    return method.getName().equals(bridge.getName())
        && method.getParameterCount() == bridge.getParameterCount()
        && bridge.getReturnType().isAssignableFrom(method.getReturnType())
        && IntStream.range(0, method.getParameterCount())
            .allMatch(
                i -> bridge.getParameterTypes()[i].isAssignableFrom(method.getParameterTypes()[i]));
  }

  private static boolean mayPass(@Nullable Throwable cause, Method method) {
    return cause instanceof RuntimeException
        || cause instanceof Error
        || Stream.of(method.getExceptionTypes()).anyMatch(type -> type.isInstance(cause));
  }
}
