package dev.tenure.guice;

import dev.tenure.Container;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.List;
import com.google.inject.spi.Message;
import dev.tenure.ResolveException;
import com.google.inject.Stage;
import dev.tenure.WiringException;

import com.google.inject.Module;

/** The two ways to make an injector. What a test asserts of both is Guice's own behaviour. */
enum Engines {
  GUICE,
  TENURE,
  TENURE_FUSED;

  Injector create(Module... modules) {
    return create(Stage.DEVELOPMENT, List.of(modules));
  }

  Injector create(Stage stage, List<Module> modules) {
    return switch (this) {
      case GUICE -> Guice.createInjector(stage, modules);
      case TENURE -> TenureGuice.createInjector(stage, modules);
      case TENURE_FUSED -> fused(stage, modules);
    };
  }

  private static Injector fused(Stage stage, List<Module> modules) {
    try {
      return Container.of(b -> b.fuseAfter(0), TenureGuice.wiring(stage, modules)).resolve(Injector.class);
    } catch (WiringException e) {
      throw new CreationException(List.of(new Message(e.getMessage())));
    } catch (ResolveException e) {
      throw (CreationException) e.getCause();
    }
  }
}
