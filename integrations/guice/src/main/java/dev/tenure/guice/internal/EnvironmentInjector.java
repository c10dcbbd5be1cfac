package dev.tenure.guice.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scope;
import com.google.inject.Stage;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.TypeConverterBinding;
import dev.tenure.Problem;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An environment as Guice's users know it. Safe for use by many threads. */
// A node gives objects of its key's type.
@SuppressWarnings("unchecked")
final class EnvironmentInjector implements Injector {
  private static final int MANY_CHILDREN = 1000;

  private final Environment environment;

  // What has been linked, so that asking again takes no lock.
  private final Map<Object, Provider<?>> providers = new ConcurrentHashMap<>();
  private final Map<TypeLiteral<?>, MemberPlan> memberPlans = new ConcurrentHashMap<>();
  private final AtomicInteger children = new AtomicInteger();

  EnvironmentInjector(Environment environment) {
    this.environment = environment;
  }

  @Override
  public <T> T getInstance(Class<T> type) {
    return getProvider(type).get();
  }

  @Override
  public <T> T getInstance(Key<T> key) {
    return getProvider(key).get();
  }

  @Override
  public <T> Provider<T> getProvider(Class<T> type) {
    Provider<?> known = providers.get(type);
    return known != null ? (Provider<T>) known : remember(type, Key.get(type));
  }

  @Override
  public <T> Provider<T> getProvider(Key<T> key) {
    Provider<?> known = providers.get(key);
    return known != null ? (Provider<T>) known : remember(Keys.plain(key), key);
  }

  private <T> Provider<T> remember(Object question, Key<T> key) {
    requireNotTool();
    Provider<?> provider = node(key, Linker.Ask.INJECTION).provider();
    providers.put(question, provider);
    return (Provider<T>) provider;
  }

  private Node node(Key<?> key, Linker.Ask ask) {
    Linker linker = environment.family.linker;
    return linker.onDemand(() -> linker.find(environment, Keys.plain(key), ask));
  }

  @Override
  public void injectMembers(Object instance) {
    getMembersInjector((Class<Object>) instance.getClass()).injectMembers(instance);
  }

  @Override
  public <T> MembersInjector<T> getMembersInjector(Class<T> type) {
    return getMembersInjector(TypeLiteral.get(type));
  }

  @Override
  public <T> MembersInjector<T> getMembersInjector(TypeLiteral<T> type) {
    MemberPlan plan = memberPlans.get(type);
    if (plan == null) {
      requireNotTool();
      TypeLiteral<?> plain = TypeLiteral.get(type.getType());
      plan = environment.family.linker.onDemand(() -> MemberPlans.of(environment, plain));
      memberPlans.put(plain, plan);
    }
    return (MembersInjector<T>) plan;
  }

  private void requireNotTool() {
    if (environment.family.stage == Stage.TOOL) {
      throw new UnsupportedOperationException("Nothing is injected in Stage.TOOL.");
    }
  }

  @Override
  public <T> Binding<T> getBinding(Class<T> type) {
    return getBinding(Key.get(type));
  }

  @Override
  public <T> Binding<T> getBinding(Key<T> key) {
    return (Binding<T>) BindingViews.of(node(key, Linker.Ask.INSPECTION));
  }

  @Override
  public <T> @Nullable Binding<T> getExistingBinding(Key<T> key) {
    Key<?> wanted = key;
    while (wanted.getTypeLiteral().getType() instanceof ParameterizedType type
        && type.getRawType() == Provider.class) {
      wanted = wanted.ofType(type.getActualTypeArguments()[0]);
    }
    synchronized (environment.family.linker) {
      return environment.existing(wanted) != null || environment.family.isBoundElsewhere(wanted)
          ? getBinding(key)
          : null;
    }
  }

  @Override
  public Map<Key<?>, Binding<?>> getBindings() {
    return views(environment.explicit.values());
  }

  @Override
  public Map<Key<?>, Binding<?>> getAllBindings() {
    List<Node> all = new ArrayList<>(environment.explicit.values());
    synchronized (environment.family.linker) {
      all.addAll(environment.justInTime.values());
    }
    all.removeIf(node -> !node.isLinked() || node.target() instanceof Target.External);
    return views(all);
  }

  private static Map<Key<?>, Binding<?>> views(Collection<Node> nodes) {
    Map<Key<?>, Binding<?>> views = new LinkedHashMap<>();
    nodes.forEach(node -> views.put(node.key, BindingViews.of(node)));
    return Collections.unmodifiableMap(views);
  }

  @Override
  public <T> List<Binding<T>> findBindingsByType(TypeLiteral<T> type) {
    return environment.explicitOfType(type).stream()
        .map(node -> (Binding<T>) BindingViews.of(node))
        .toList();
  }

  @Override
  public @Nullable Injector getParent() {
    return environment.parent == null ? null : environment.parent.injector;
  }

  @Override
  public Injector createChildInjector(Module... modules) {
    return createChildInjector(List.of(modules));
  }

  @Override
  public Injector createChildInjector(Iterable<? extends Module> modules) {
    Family family = environment.family;
    int number = children.incrementAndGet();
    if (number == MANY_CHILDREN) {
      Family.log(
          new Problem(
              "unsupported",
              "An injector has " + number + " children, and each is kept as long as the container.",
              List.of(),
              "Use an assisted factory or a scope for what varies from call to call."));
    }
    Environment child = new Environment(family, environment, "in child " + number);
    List<Element> elements = Recording.record(child, modules);
    Recording recording = new Recording();
    StartUp startUp = new StartUp(recording);
    try {
      family.linker.transaction(
          () -> {
            recording.file(child, elements);
            startUp.link();
            return child;
          });
    } catch (Mistakes mistakes) {
      throw new CreationException(mistakes.messages());
    }
    startUp.run();
    return child.injector;
  }

  @Override
  public Map<Class<? extends Annotation>, Scope> getScopeBindings() {
    return ImmutableMap.copyOf(environment.scopes);
  }

  @Override
  public Set<TypeConverterBinding> getTypeConverterBindings() {
    return allButBindings().stream()
        .filter(TypeConverterBinding.class::isInstance)
        .map(TypeConverterBinding.class::cast)
        .collect(ImmutableSet.toImmutableSet());
  }

  @Override
  public List<Element> getElements() {
    return ImmutableList.<Element>builder()
        .addAll(getAllBindings().values())
        .addAll(allButBindings())
        .build();
  }

  private List<Element> allButBindings() {
    List<Element> all = new ArrayList<>();
    if (environment.parent == null) {
      all.addAll(Constants.BUILT_IN);
      all.addAll(
          Elements.getElements(
              binder -> Recording.BUILT_IN_SCOPES.forEach(binder.withSource("Guice")::bindScope)));
    }
    all.addAll(environment.elements);
    return all;
  }

  @Override
  public Map<TypeLiteral<?>, List<InjectionPoint>> getAllMembersInjectorInjectionPoints() {
    Map<TypeLiteral<?>, List<InjectionPoint>> all = new HashMap<>();
    memberPlans.forEach((type, plan) -> all.put(type, List.copyOf(plan.points())));
    all.values().removeIf(List::isEmpty);
    return Collections.unmodifiableMap(all);
  }

  @Override
  public String toString() {
    return "Injector on Tenure with " + environment.explicit.size() + " bindings";
  }
}
