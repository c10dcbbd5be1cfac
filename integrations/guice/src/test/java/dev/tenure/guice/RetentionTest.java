package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Stage;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a living injector lets the garbage collector have. */
class RetentionTest {
  static class Filled {
    @Inject Stage stage;
  }

  static class Box<T> {}

  /** Its anonymous keys and type literals refer to it. */
  static class Keyed extends AbstractModule {
    @Override
    protected void configure() {
      bind(new Key<List<String>>() {}).toInstance(List.of());
      getProvider(new Key<Box<Long>>() {});
    }

    void ask(Injector injector) {
      injector.getInstance(new Key<Box<String>>() {});
      injector.getBinding(new Key<Box<Integer>>() {});
    }
  }

  @OnEachEngine
  void anObjectWhoseInjectionWasRequested(Engines engine) {
    List<Reference<?>> gone = new ArrayList<>();
    Module module =
        b -> {
          Filled filled = new Filled();
          gone.add(new WeakReference<>(filled));
          b.requestInjection(filled);
        };
    assertCollected(gone, engine.create(module).createChildInjector(module));
  }

  @Test
  void aModuleAndTheCodeAroundAnAnonymousKey() {
    for (Engines engine : List.of(Engines.GUICE, Engines.TENURE)) {
      List<Reference<?>> gone = new ArrayList<>();
      assertCollected(gone, keyed(engine, gone));
    }
  }

  private static Injector keyed(Engines engine, List<Reference<?>> gone) {
    Keyed module = new Keyed();
    gone.add(new WeakReference<>(module));
    Injector injector = engine.create(module);
    module.ask(injector);
    return injector;
  }

  private static void assertCollected(List<Reference<?>> gone, Injector living) {
    for (int i = 0; i < 5 && gone.stream().anyMatch(each -> !each.refersTo(null)); i++) {
      System.gc();
    }
    assertThat(gone).isNotEmpty().allMatch(each -> each.refersTo(null));
    assertThat(living.getInstance(Stage.class)).isEqualTo(Stage.DEVELOPMENT);
  }
}
