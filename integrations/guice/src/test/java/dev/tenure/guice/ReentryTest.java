package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Singleton;
import com.google.inject.TypeLiteral;
import com.google.inject.assistedinject.Assisted;
import com.google.inject.assistedinject.FactoryModuleBuilder;
import com.google.inject.matcher.Matchers;
import com.google.inject.spi.ProvisionListener;
import com.google.inject.spi.TypeEncounter;
import com.google.inject.spi.TypeListener;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Code that asks the injector while the injector is busy with it. */
class ReentryTest {
  interface Managing {
    List<Worker> workers();
  }

  record Worker(Managing manager, String name) {
    @Inject
    Worker(Managing manager, @Assisted String name) {
      this.manager = manager;
      this.name = name;
    }
  }

  interface Workers {
    Worker hire(String name);
  }

  static class Manager implements Managing {
    private final List<Worker> workers = new ArrayList<>();

    @Inject
    void start(Workers factory, Injector injector) {
      workers.add(factory.hire("Ann"));
      workers.add(new Worker(injector.getInstance(Managing.class), "Bo"));
    }

    @Override
    public List<Worker> workers() {
      return workers;
    }
  }

  @OnEachEngine
  void aSingletonsMethodMayBuildWhatNeedsThatSingleton(Engines engine) {
    for (Module binding :
        List.<Module>of(
            b -> b.bind(Managing.class).to(Manager.class).in(Singleton.class),
            b -> {
              b.bind(Managing.class).to(Manager.class);
              b.bind(Manager.class).asEagerSingleton();
            })) {
      Managing manager =
          engine
              .create(binding, new FactoryModuleBuilder().build(Workers.class))
              .getInstance(Managing.class);
      assertThat(manager.workers())
          .containsExactly(new Worker(manager, "Ann"), new Worker(manager, "Bo"));
    }
  }

  static class Heard {}

  static class Asked {}

  @OnEachEngine
  void aTypeListenerMayUseItsProviderAtOnceAfterStartUp(Engines engine) {
    List<Object> asked = new ArrayList<>();
    TypeListener listener =
        new TypeListener() {
          @Override
          public <I> void hear(TypeLiteral<I> type, TypeEncounter<I> encounter) {
            asked.add(encounter.getProvider(Asked.class).get());
          }
        };
    engine
        .create(b -> b.bindListener(Matchers.only(TypeLiteral.get(Heard.class)), listener))
        .getInstance(Heard.class);
    assertThat(asked).singleElement().isInstanceOf(Asked.class);
  }

  @Test
  void aProvisionListenerThatAsksForItsOwnKeyIsRefused() {
    Module module =
        b -> {
          Provider<Asked> again = b.getProvider(Asked.class);
          b.bindListener(
              Matchers.any(),
              new ProvisionListener() {
                @Override
                public <T> void onProvision(ProvisionInvocation<T> call) {
                  call.provision();
                  again.get();
                }
              });
        };
    Injector injector = TenureGuice.createInjector(module);
    assertThatThrownBy(() -> injector.getInstance(Asked.class))
        .isInstanceOf(ProvisionException.class)
        .hasMessageContaining("[cycle] Asked needs itself in order to be built.");
  }
}
