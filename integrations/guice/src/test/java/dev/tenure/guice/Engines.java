package dev.tenure.guice;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.spi.Message;
import dev.tenure.Container;
import dev.tenure.ResolveException;
import dev.tenure.WiringException;
import java.util.List;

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
      return Container.of(b -> b.fuseAfter(0), TenureGuice.wiring(stage, modules))
          .resolve(Injector.class);
    } catch (WiringException e) {
      throw new CreationException(
          e.problems().stream().map(problem -> new Message(problem.toString())).toList());
    } catch (ResolveException e) {
      throw (CreationException) e.getCause();
    }
  }
}
