package dev.tenure.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scope;
import com.google.inject.Scopes;
import com.google.inject.Singleton;
import com.google.inject.Stage;
import com.google.inject.TypeLiteral;
import com.google.inject.assistedinject.FactoryModuleBuilder;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.binder.ScopedBindingBuilder;
import com.google.inject.matcher.Matchers;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import com.google.inject.spi.InjectionListener;
import com.google.inject.spi.ProvisionListener;
import com.google.inject.spi.TypeEncounter;
import com.google.inject.spi.TypeListener;
import com.google.inject.util.Modules;
import com.google.inject.util.Providers;
import com.google.inject.util.Types;
import dev.tenure.guice.Parts.ByField;
import dev.tenure.guice.Parts.ByProvider;
import dev.tenure.guice.Parts.BySetField;
import dev.tenure.guice.Parts.Cached;
import dev.tenure.guice.Parts.LoneByField;
import dev.tenure.guice.Parts.Maker;
import dev.tenure.guice.Parts.Methods;
import dev.tenure.guice.Parts.Part;
import dev.tenure.guice.Parts.Products;
import dev.tenure.guice.Parts.Ready;
import dev.tenure.guice.Parts.Slot;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Writes the same modules for the same seed, with objects of their own each time. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The types are put together at run time.
final class RandomModules {
  private final Random random;

  RandomModules(long seed) {
    random = new Random(seed);
  }

  static Type typeOf(Class<?> raw, Type... arguments) {
    return Types.newParameterizedTypeWithOwner(Parts.class, raw, arguments);
  }

  static Key slot(int slot) {
    return Key.get(typeOf(Slot.class, Parts.SLOTS.get(slot)));
  }

  Stage stage() {
    return chance(30) ? Stage.PRODUCTION : Stage.DEVELOPMENT;
  }

  List<Module> parent() {
    List<Module> modules = new ArrayList<>();
    modules.add(b -> b.bindScope(Cached.class, new Cache()));
    String size = chance(95) ? "7" : "seven";
    modules.add(b -> b.bindConstant().annotatedWith(Names.named("size")).to(size));
    for (int slot = 0; slot < Parts.SLOTS.size(); slot++) {
      modules.add(collections(slot));
      if (chance(94)) {
        Module own = binding(slot);
        modules.add(chance(10) ? Modules.override(binding(slot)).with(own) : own);
      }
    }
    maybe(modules, 30, new Methods());
    maybe(modules, 3, binding(random.nextInt(Parts.SLOTS.size())));
    maybe(modules, 3, Binder::requireExplicitBindings);
    maybe(modules, 3, Binder::requireAtInjectOnConstructors);
    maybe(modules, 20, observers());
    maybe(modules, 10, b -> b.requestInjection(new Ready()));
    Collections.shuffle(modules, random);
    return modules;
  }

  List<Module> child() {
    int slot = random.nextInt(Parts.SLOTS.size());
    List<Module> modules = new ArrayList<>();
    modules.add(
        bound(chance(80) ? slot(slot).withAnnotation(Names.named("other")) : slot(slot), slot));
    maybe(modules, 30, observers());
    return modules;
  }

  Key<?> query() {
    int slot = random.nextInt(Parts.SLOTS.size());
    return switch (random.nextInt(6)) {
      case 0 -> Key.get(implementation(slot));
      case 1 -> slot(slot).withAnnotation(Names.named("other"));
      default -> slot(slot);
    };
  }

  private Module binding(int slot) {
    int kind = random.nextInt(10);
    if (kind == 0) {
      Consumer<LinkedBindingBuilder> byDefault = target(slot);
      Consumer<LinkedBindingBuilder> actual = chance(50) ? target(slot) : null;
      return b -> {
        OptionalBinder optional = OptionalBinder.newOptionalBinder(b, slot(slot));
        byDefault.accept(optional.setDefault());
        if (actual != null) {
          actual.accept(optional.setBinding());
        }
      };
    }
    Module own = bound(slot(slot), slot);
    if (kind > 2) {
      return own;
    }
    int hidden = next(slot);
    List<Module> inside = new ArrayList<>(List.of(own));
    maybe(inside, 70, bound(slot(hidden).withAnnotation(Names.named("other")), hidden));
    maybe(inside, 20, observers());
    return b -> {
      var secret = b.newPrivateBinder();
      inside.forEach(secret::install);
      secret.expose(slot(slot));
    };
  }

  private Module collections(int slot) {
    List<Consumer<LinkedBindingBuilder>> elements = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      elements.add(target(slot));
      names.add(chance(90) ? "k" + i : "k");
    }
    boolean duplicates = chance(50);
    TypeLiteral type = slot(slot).getTypeLiteral();
    return b -> {
      Multibinder set = Multibinder.newSetBinder(b, type);
      MapBinder map = MapBinder.newMapBinder(b, TypeLiteral.get(String.class), type);
      for (int i = 0; i < elements.size(); i++) {
        elements.get(i).accept(set.addBinding());
        elements.get(i).accept(map.addBinding(names.get(i)));
      }
      if (duplicates) {
        set.permitDuplicates();
        map.permitDuplicates();
      }
      OptionalBinder.newOptionalBinder(b, slot(slot));
      b.install(
          new FactoryModuleBuilder().build(Key.get(typeOf(Products.class, Parts.SLOTS.get(slot)))));
    };
  }

  private Module bound(Key key, int slot) {
    Consumer<LinkedBindingBuilder> target = target(slot);
    return b -> target.accept(b.bind(key));
  }

  private Consumer<LinkedBindingBuilder> target(int slot) {
    Type type = implementation(slot);
    Type maker = typeOf(Maker.class, Parts.SLOTS.get(slot), Parts.SLOTS.get(next(slot)));
    Consumer<ScopedBindingBuilder> scope = scope();
    boolean last = slot == Parts.SLOTS.size() - 1;
    return switch (random.nextInt(20)) {
      case 0, 1 -> b -> b.toInstance(new Ready());
      case 2 -> b -> scope.accept(b.toProvider(new Ready()));
      case 3 -> b -> b.toProvider(Providers.of(null));
      case 4, 5 -> b -> scope.accept(last ? b.to(Key.get(type)) : b.toProvider(Key.get(maker)));
      case 6, 7, 8 ->
          b -> {
            TypeLiteral literal = TypeLiteral.get(type);
            scope.accept(
                b.toConstructor(literal.getRawType().getDeclaredConstructors()[0], literal));
          };
      default -> b -> scope.accept(b.to(Key.get(type)));
    };
  }

  private Consumer<ScopedBindingBuilder> scope() {
    return switch (random.nextInt(12)) {
      case 0 -> ScopedBindingBuilder::asEagerSingleton;
      case 1 -> b -> b.in(Singleton.class);
      case 2 -> b -> b.in(Scopes.SINGLETON);
      case 3 -> b -> b.in(Cached.class);
      case 4 -> b -> b.in(Scopes.NO_SCOPE);
      default -> b -> {};
    };
  }

  /** Mostly a class that needs a later slot; only those that need it by a member look back. */
  private Type implementation(int slot) {
    boolean last = slot == Parts.SLOTS.size() - 1;
    Class<?> raw = Parts.CLASSES.get(random.nextInt(last ? 3 : Parts.CLASSES.size()));
    int needed = next(slot);
    if (chance(12)) {
      raw =
          List.of(ByField.class, LoneByField.class, BySetField.class, ByProvider.class)
              .get(random.nextInt(4));
      needed = Math.max(0, slot - random.nextInt(2));
    }
    return typeOf(raw, Parts.SLOTS.get(slot), Parts.SLOTS.get(needed));
  }

  private int next(int slot) {
    return Math.min(slot + 1 + random.nextInt(2), Parts.SLOTS.size() - 1);
  }

  private Module observers() {
    String mark = "m" + random.nextInt(100);
    Class<?> heard = Parts.CLASSES.get(random.nextInt(Parts.CLASSES.size()));
    return switch (random.nextInt(3)) {
      case 0 ->
          b ->
              b.bindInterceptor(
                  Matchers.subclassesOf(heard),
                  method -> method.getName().equals("word"),
                  call -> mark + call.proceed());
      case 1 ->
          b ->
              b.bindListener(
                  type -> Part.class.isAssignableFrom(type.getRawType()),
                  new TypeListener() {
                    @Override
                    public <I> void hear(TypeLiteral<I> type, TypeEncounter<I> encounter) {
                      encounter.register(
                          (InjectionListener<I>) part -> ((Part<?>) part).held.add(mark));
                    }
                  });
      default ->
          b ->
              b.bindListener(
                  binding ->
                      Slot.class.isAssignableFrom(binding.getKey().getTypeLiteral().getRawType()),
                  new ProvisionListener() {
                    @Override
                    public <T> void onProvision(ProvisionInvocation<T> provision) {
                      Parts.EVENTS
                          .get()
                          .add("before " + provision.getBinding().getKey().getTypeLiteral());
                      provision.provision();
                      Parts.EVENTS.get().add("after " + mark);
                    }
                  });
    };
  }

  private void maybe(List<Module> modules, int percent, Module module) {
    if (chance(percent)) {
      modules.add(module);
    }
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private static final class Cache implements Scope {
    @Override
    public <T> Provider<T> scope(Key<T> key, Provider<T> unscoped) {
      List<T> kept = new ArrayList<>();
      return () -> {
        if (kept.isEmpty()) {
          kept.add(unscoped.get());
        }
        return kept.get(0);
      };
    }
  }
}
