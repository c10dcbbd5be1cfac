package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.ImplementedBy;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.ScopeAnnotation;
import com.google.inject.Scopes;
import com.google.inject.Singleton;
import com.google.inject.binder.ScopedBindingBuilder;
import com.google.inject.spi.DefaultBindingScopingVisitor;
import com.google.inject.spi.Message;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** What is accepted, refused and logged while the modules' elements are filed. */
class RecordingTest {
  @ScopeAnnotation
  @SuppressWarnings("RuntimeRetention")
  @interface NotKept {}

  @jakarta.inject.Scope
  @Retention(RetentionPolicy.CLASS)
  @SuppressWarnings("RuntimeRetention")
  @interface KeptInTheFile {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface NoScope {}

  @OnEachEngine
  void bindScopeTakesOnlyAFreeScopeAnnotationThatIsKeptAtRunTime(Engines engine) {
    for (Class<? extends Annotation> annotation :
        List.of(NotKept.class, KeptInTheFile.class, NoScope.class, Singleton.class)) {
      assertThatThrownBy(() -> engine.create(b -> b.bindScope(annotation, Scopes.NO_SCOPE)))
          .isInstanceOf(CreationException.class);
    }
  }

  @Test
  void aScopeAnnotationThatIsNotKeptIsToldHowToBe() {
    Module module = b -> b.withSource("here").bindScope(NotKept.class, Scopes.SINGLETON);
    assertThatThrownBy(() -> TenureGuice.createInjector(module))
        .isInstanceOfSatisfying(
            CreationException.class,
            e ->
                assertThat(e.getErrorMessages())
                    .extracting(Message::getMessage)
                    .containsExactly(
                        """
                        [invalid] @NotKept is not kept at run time, so a class that has it would be unscoped.
                             here
                           Put @Retention(RUNTIME) on it.\
                        """));
  }

  @ImplementedBy(Plain.class)
  interface Implemented {}

  @ProvidedBy(Maker.class)
  interface Provided {}

  static class Plain implements Implemented, Provided {}

  static class Other implements Implemented {}

  @Singleton
  static class Single {}

  static class Maker implements Provider<Provided> {
    @Override
    public Provided get() {
      return new Plain();
    }
  }

  @Test
  void aBindingWithNoTargetMayRepeatOneThatSaysWhatItsClassDoes() throws Exception {
    Constructor<Plain> plain = Plain.class.getDeclaredConstructor();
    Constructor<Single> single = Single.class.getDeclaredConstructor();
    assertThat(repeats(Implemented.class, b -> b.bind(Implemented.class).to(Plain.class))).isTrue();
    assertThat(repeats(Provided.class, b -> b.bind(Provided.class).toProvider(Maker.class)))
        .isTrue();
    assertThat(repeats(Plain.class, b -> b.bind(Plain.class).toConstructor(plain))).isTrue();
    assertThat(repeats(Single.class, b -> b.bind(Single.class).toConstructor(single))).isTrue();
    assertThat(repeats(Single.class, b -> b.bind(Single.class))).isTrue();
    assertThat(repeats(Implemented.class, b -> b.bind(Implemented.class).to(Other.class)))
        .isFalse();
  }

  /** Compares with Guice for each pair of scopes, and tells whether any pair starts. */
  private static boolean repeats(Class<?> type, Function<Binder, ScopedBindingBuilder> targeted) {
    List<Consumer<ScopedBindingBuilder>> scopes =
        List.of(
            binding -> {},
            binding -> binding.in(Singleton.class),
            ScopedBindingBuilder::asEagerSingleton);
    boolean starts = false;
    for (int i = 0; i < scopes.size() * scopes.size(); i++) {
      Consumer<ScopedBindingBuilder> first = scopes.get(i / scopes.size());
      Consumer<ScopedBindingBuilder> second = scopes.get(i % scopes.size());
      Module module =
          b -> {
            first.accept(b.bind(type));
            second.accept(targeted.apply(b));
          };
      String expected = outcome(Engines.GUICE, module, type);
      assertThat(outcome(Engines.TENURE, module, type)).as("%s %d", type, i).isEqualTo(expected);
      starts |= !expected.equals("refused");
    }
    return starts;
  }

  private static String outcome(Engines engine, Module module, Class<?> type) {
    try {
      Binding<?> binding = engine.create(module).getBinding(type);
      return binding.getProvider().get().getClass()
          + ", "
          + binding.acceptScopingVisitor(
              new DefaultBindingScopingVisitor<String>() {
                @Override
                public String visitEagerSingleton() {
                  return "eager";
                }

                @Override
                protected String visitOther() {
                  return Scopes.isSingleton(binding) ? "singleton" : "unscoped";
                }
              });
    } catch (CreationException e) {
      return "refused";
    }
  }

  @OnEachEngine
  void ofTwoEqualInstancesTheLaterIsBound(Engines engine) {
    List<String> later = new ArrayList<>();
    Injector injector =
        engine.create(
            b -> b.bind(Object.class).toInstance(new ArrayList<String>()),
            b -> b.bind(Object.class).toInstance(later));
    assertThat(injector.getInstance(Object.class)).isSameAs(later);
  }

  @OnEachEngine
  void anExceptionThatAModuleReportsIsLoggedWithItsTrace(Engines engine) {
    Exception reported = new IllegalStateException("no settings");
    List<LogRecord> records = new ArrayList<>();
    Logger log = Logger.getLogger(Guice.class.getName());
    log.setFilter(record -> !records.add(record));
    try {
      assertThatThrownBy(() -> engine.create(b -> b.addError(reported)))
          .isInstanceOf(CreationException.class);
    } finally {
      log.setFilter(null);
    }
    assertThat(records).extracting(LogRecord::getThrown).containsExactly(reported);
  }
}
