package dev.tenure.guice;

import static com.google.inject.name.Names.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.AbstractModule;
import com.google.inject.BindingAnnotation;
import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Exposed;
import com.google.inject.ImplementedBy;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.PrivateModule;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.Singleton;
import com.google.inject.TypeLiteral;
import com.google.inject.assistedinject.Assisted;
import com.google.inject.assistedinject.AssistedInject;
import com.google.inject.assistedinject.FactoryModuleBuilder;
import com.google.inject.matcher.Matchers;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.multibindings.ProvidesIntoMap;
import com.google.inject.multibindings.ProvidesIntoSet;
import com.google.inject.multibindings.StringMapKey;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.aopalliance.intercept.MethodInterceptor;

/** What the random modules leave out. */
class BindingsTest {
  @ImplementedBy(Smtp.class)
  interface Transport {}

  static class Smtp implements Transport {}

  @ProvidedBy(Stamps.class)
  record Stamp(int value) {}

  static class Stamps implements Provider<Stamp> {
    @Override
    public Stamp get() {
      return new Stamp(7);
    }
  }

  @OnEachEngine
  void aTypeNamesItsOwnImplementationOrProvider(Engines engine) {
    Injector injector = engine.create();
    assertThat(injector.getInstance(Transport.class)).isExactlyInstanceOf(Smtp.class);
    assertThat(injector.getInstance(Stamp.class)).isEqualTo(new Stamp(7));
  }

  @OnEachEngine
  void twoSingletonLinksToOneClassAreTwoObjects(Engines engine) {
    Injector injector =
        engine.create(
            b -> {
              b.bind(Transport.class).to(Smtp.class).in(Singleton.class);
              b.bind(Object.class).to(Smtp.class).in(Singleton.class);
            });
    assertThat(injector.getInstance(Transport.class))
        .isSameAs(injector.getInstance(Transport.class))
        .isNotSameAs(injector.getInstance(Object.class))
        .isNotSameAs(injector.getInstance(Smtp.class));
  }

  @BindingAnnotation
  @Retention(RetentionPolicy.RUNTIME)
  @interface Colour {
    String value();
  }

  record Paints(
      String red, String blue, int port, TimeUnit unit, Class<?> type, char mark, Duration time) {
    @Inject
    Paints(
        @Colour("red") String red,
        @jakarta.inject.Named("blue") String blue,
        @Named("port") int port,
        @Named("unit") TimeUnit unit,
        @Named("type") Class<?> type,
        @Named("mark") char mark,
        @Named("time") Duration time) {
      this.red = red;
      this.blue = blue;
      this.port = port;
      this.unit = unit;
      this.type = type;
      this.mark = mark;
      this.time = time;
    }
  }

  @OnEachEngine
  void constantsAreConvertedAndAnAnnotationTypeAnswersItsInstances(Engines engine) {
    Injector injector =
        engine.create(
            b -> {
              b.bindConstant().annotatedWith(Colour.class).to("any");
              Names.bindProperties(
                  b,
                  Map.of(
                      "blue",
                      "b",
                      "port",
                      "80",
                      "unit",
                      "DAYS",
                      "type",
                      "java.util.List",
                      "mark",
                      " x ",
                      "time",
                      "PT1S"));
              b.convertToTypes(
                  Matchers.only(TypeLiteral.get(Duration.class)),
                  (text, to) -> Duration.parse(text));
            });
    assertThat(injector.getInstance(Paints.class))
        .isEqualTo(
            new Paints("any", "b", 80, TimeUnit.DAYS, List.class, 'x', Duration.ofSeconds(1)));
    assertThat(injector.getBinding(Key.get(Integer.class, named("port"))))
        .isInstanceOf(ConvertedConstantBinding.class);
  }

  static class Legacy {
    @Inject static Transport shared;
    @Inject Transport own;
  }

  @OnEachEngine
  void staticRequestedAndLaterInjectionFillTheirMembers(Engines engine) {
    Transport before = Legacy.shared;
    Legacy requested = new Legacy();
    AtomicReference<MembersInjector<Legacy>> early = new AtomicReference<>();
    Injector injector =
        engine.create(
            b -> {
              b.requestStaticInjection(Legacy.class);
              b.requestInjection(requested);
              early.set(b.getMembersInjector(Legacy.class));
            });
    List<Legacy> later = List.of(new Legacy(), new Legacy(), new Legacy());
    injector.injectMembers(later.get(0));
    early.get().injectMembers(later.get(1));
    injector.getInstance(new Key<MembersInjector<Legacy>>() {}).injectMembers(later.get(2));
    assertThat(List.of(Legacy.shared, requested.own)).hasOnlyElementsOfType(Smtp.class).doesNotContain(before);
    assertThat(later).allMatch(legacy -> legacy.own instanceof Smtp);
  }

  static class Plugin {
    @Inject Set<Plugin> all;
  }

  @OnEachEngine
  void readyObjectsMayReferToEachOther(Engines engine) {
    Plugin one = new Plugin();
    Plugin two = new Plugin();
    engine.create(
        b ->
            List.of(one, two)
                .forEach(
                    plugin ->
                        Multibinder.newSetBinder(b, Plugin.class).addBinding().toInstance(plugin)));
    assertThat(one.all).containsExactly(one, two).isEqualTo(two.all);
  }

  record Leg(String foot) {
    @Inject
    Leg {}
  }

  static class Side extends PrivateModule {
    private final String side;

    Side(String side) {
      this.side = side;
    }

    @Override
    protected void configure() {
      bind(Leg.class).annotatedWith(named(side)).to(Leg.class);
      expose(Leg.class).annotatedWith(named(side));
      bind(String.class).toInstance(side + " foot");
    }
  }

  @OnEachEngine
  void aClassIsBuiltForEachPrivateModuleThatItNeeds(Engines engine) {
    Injector injector =
        engine.create(
            new Side("left"),
            new Side("right"),
            new PrivateModule() {
              @Override
              protected void configure() {}

              @Provides
              @Exposed
              Optional<Integer> number() {
                return Optional.of(1);
              }
            });
    assertThat(injector.getInstance(Key.get(Leg.class, named("left"))))
        .isEqualTo(new Leg("left foot"));
    assertThat(injector.getInstance(Key.get(Leg.class, named("right"))))
        .isEqualTo(new Leg("right foot"));
    assertThat(injector.getInstance(new Key<Optional<Integer>>() {})).contains(1);
    assertThatThrownBy(() -> injector.getInstance(Leg.class))
        .isInstanceOf(ConfigurationException.class);
  }

  @OnEachEngine
  void aChildsOptionalBinderIsItsOwn(Engines engine) {
    Injector child =
        engine
            .create()
            .createChildInjector(
                b ->
                    OptionalBinder.newOptionalBinder(b, String.class).setDefault().toInstance("a"));
    assertThat(child.getInstance(new Key<Optional<String>>() {})).contains("a");
    assertThat(
            child
                .getInstance(new Key<com.google.common.base.Optional<Provider<String>>>() {})
                .get()
                .get())
        .isEqualTo("a");
    assertThat(
            child
                .getInstance(new Key<Optional<jakarta.inject.Provider<String>>>() {})
                .orElseThrow()
                .get())
        .isEqualTo("a");
  }

  @OnEachEngine
  void providerMethodsContributeAndDuplicatesMakeAMultimap(Engines engine) {
    Injector injector =
        engine.create(
            new AbstractModule() {
              @Override
              protected void configure() {
                MapBinder.newMapBinder(binder(), String.class, Integer.class)
                    .permitDuplicates()
                    .addBinding("a")
                    .toInstance(1);
                Multibinder.newSetBinder(binder(), String.class).addBinding().toProvider(() -> "x");
              }

              @ProvidesIntoMap
              @StringMapKey("a")
              Integer two() {
                return 2;
              }

              @ProvidesIntoSet
              String again() {
                return "x";
              }
            });
    assertThat(injector.getInstance(new Key<Map<String, Integer>>() {})).isEqualTo(Map.of("a", 2));
    assertThat(injector.getInstance(new Key<Map<String, Set<Integer>>>() {}))
        .isEqualTo(Map.of("a", Set.of(1, 2)));
    assertThat(
            injector.getInstance(new Key<Map<String, Collection<Provider<Integer>>>>() {}).get("a"))
        .map(Provider::get)
        .containsExactly(1, 2);
    assertThat(injector.getInstance(new Key<Set<Map.Entry<String, Provider<Integer>>>>() {}))
        .map(entry -> entry.getKey() + entry.getValue().get())
        .containsExactly("a1", "a2");
    assertThatThrownBy(() -> injector.getInstance(new Key<Set<String>>() {}))
        .isInstanceOf(ProvisionException.class);
  }

  interface Letter {
    String text();
  }

  static class Typed implements Letter {
    final String text;
    @Inject Transport transport;

    @AssistedInject
    Typed(@Assisted("to") String to, @Assisted("from") String from) {
      text = from + " to " + to;
    }

    @AssistedInject
    Typed(@Assisted int copies) throws IOException {
      throw new IOException(copies + " copies");
    }

    @Override
    public String text() {
      return text + " by " + transport.getClass().getSimpleName();
    }
  }

  interface Letters {
    Letter write(@Assisted("from") String from, @Assisted("to") String to);

    Letter copy(int copies) throws IOException;
  }

  @OnEachEngine
  void anAssistedFactoryChoosesAConstructorAndPassesItsException(Engines engine) {
    Letters letters =
        engine
            .create(
                new FactoryModuleBuilder()
                    .implement(Letter.class, Typed.class)
                    .build(Letters.class))
            .getInstance(Letters.class);
    assertThat(letters.write("Ann", "Bo").text()).isEqualTo("Ann to Bo by Smtp");
    assertThatThrownBy(() -> letters.copy(2))
        .isExactlyInstanceOf(IOException.class)
        .hasMessage("2 copies");
    assertThatThrownBy(() -> letters.write(null, "Bo")).isInstanceOf(ProvisionException.class);
  }

  static class Counter {
    int count(int from) throws IOException {
      if (from < 0) {
        throw new IOException("negative");
      }
      return from + step();
    }

    int step() {
      return 1;
    }
  }

  @OnEachEngine
  void interceptorsNestInOrderChangeArgumentsAndSeeCallsOnThis(Engines engine) throws Exception {
    MethodInterceptor twice = call -> 2 * (Integer) call.proceed();
    Injector injector =
        engine.create(
            b -> {
              b.bindInterceptor(
                  Matchers.any(),
                  method ->
                      method.getReturnType() == int.class
                          && method.getDeclaringClass() == Counter.class,
                  twice,
                  twice);
              b.bindInterceptor(
                  Matchers.only(Counter.class),
                  method -> method.getName().equals("count"),
                  call -> {
                    call.getArguments()[0] = (Integer) call.getArguments()[0] - 10;
                    return call.proceed();
                  });
            });
    Counter counter = injector.getInstance(Counter.class);
    assertThat(counter.count(15)).isEqualTo(14);
    assertThatThrownBy(() -> counter.count(0)).isExactlyInstanceOf(IOException.class);
    assertThat(counter.getClass().getSuperclass()).isEqualTo(Counter.class);
  }

  @OnEachEngine
  void aChildMayBringTheFirstInterceptor(Engines engine) {
    Injector child =
        engine
            .create()
            .createChildInjector(
                b -> {
                  b.bind(Counter.class);
                  b.bindInterceptor(
                      Matchers.any(), method -> method.getName().equals("step"), call -> 5);
                });
    assertThat(child.getInstance(Counter.class).step()).isEqualTo(5);
  }

  static class Broken {
    @Inject
    Broken(Injector injector) {
      injector.getInstance(Parts.Failing.class);
    }
  }

  @OnEachEngine
  void failuresHaveGuicesTypesAndTheUsersCause(Engines engine) {
    assertThatThrownBy(() -> engine.create().getInstance(Broken.class))
        .isInstanceOf(ProvisionException.class)
        .cause()
        .isInstanceOf(IOException.class);
    assertThatThrownBy(() -> engine.create(b -> b.bind(Broken.class).asEagerSingleton()))
        .isInstanceOf(CreationException.class)
        .cause()
        .isInstanceOf(IOException.class);
    assertThatThrownBy(() -> engine.create().getInstance(Runnable.class))
        .isInstanceOf(ConfigurationException.class);
    assertThatThrownBy(() -> engine.create(b -> b.addError("No.")))
        .isInstanceOf(CreationException.class)
        .hasMessageContaining("No.");
  }

  @OnEachEngine
  void theInjectorListsItsBindings(Engines engine) {
    Injector injector =
        engine.create(
            b -> {
              b.bind(Smtp.class).in(Singleton.class);
              b.bind(Transport.class).to(Smtp.class);
            });
    assertThat(injector.getBindings().keySet())
        .map(key -> key.getTypeLiteral().getRawType().getSimpleName())
        .containsExactly("Stage", "Injector", "Logger", "Transport", "Smtp");
    assertThat(injector.getExistingBinding(Key.get(Stamp.class))).isNull();
    assertThat(injector.getBinding(Stamp.class)).isInstanceOf(ProviderKeyBinding.class);
    assertThat(injector.getAllBindings()).containsKeys(Key.get(Stamp.class), Key.get(Stamps.class));
    assertThat(injector.findBindingsByType(TypeLiteral.get(Transport.class)))
        .singleElement()
        .matches(Scopes::isSingleton)
        .isInstanceOf(LinkedKeyBinding.class);
  }
}
