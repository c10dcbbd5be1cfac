package dev.tenure.guice.internal;

import com.google.inject.CreationException;
import com.google.inject.Key;
import com.google.inject.MembersInjector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Stage;
import com.google.inject.spi.Element;
import com.google.inject.spi.InjectionRequest;
import com.google.inject.spi.MembersInjectorLookup;
import com.google.inject.spi.Message;
import com.google.inject.spi.ProviderLookup;
import com.google.inject.spi.StaticInjectionRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Links all that one injector's modules recorded, and then does what they ask for at its start. */
final class StartUp {
  private final Recording recording;
  private final Instances instances = new Instances();
  private final List<MemberPlan> statics = new ArrayList<>();

  StartUp(Recording recording) {
    this.recording = recording;
  }

  /** Call it in the transaction that filed the recording. */
  void link() throws Mistakes {
    Mistakes mistakes = recording.mistakes;
    ExplicitBindings bindings = new ExplicitBindings(instances);
    List<Node> last = new ArrayList<>();
    for (Environment environment : recording.environments) {
      for (Node node : environment.explicit.values()) {
        if (ExplicitBindings.comesLast(node)) {
          last.add(node);
        } else if (!node.isLinked()) {
          mistakes.collect(node::describe, () -> bindings.link(node));
        }
      }
    }
    for (Environment environment : recording.environments) {
      for (Element element : environment.elements) {
        mistakes.collect(
            () -> "Asked for at " + Labels.source(element.getSource()),
            () -> link(environment, element));
      }
      environment.elements.replaceAll(StartUp::withoutInstance);
    }
    for (Node node : last) {
      mistakes.collect(node::describe, () -> bindings.link(node));
    }
    mistakes.throwIfAny();
  }

  private void link(Environment environment, Element element) throws Mistakes {
    if (element instanceof StaticInjectionRequest request) {
      statics.add(MemberPlans.ofStatic(environment, request.getType()));
    } else if (element instanceof InjectionRequest<?> request) {
      instances.requested(environment, request);
    } else if (element instanceof ProviderLookup<?> lookup) {
      answer(environment, lookup);
    } else if (element instanceof MembersInjectorLookup<?> lookup) {
      answer(environment, lookup);
    }
  }

  /** The elements are kept as long as the injector, and an injected object must not be. */
  private static Element withoutInstance(Element element) {
    return element instanceof InjectionRequest<?> request
        ? new InjectionRequest<>(request.getSource(), request.getType(), null)
        : element;
  }

  @SuppressWarnings("unchecked") // The node is that of the key.
  static <T> void answer(Environment environment, ProviderLookup<T> lookup) throws Mistakes {
    Node node = environment.family.linker.need(environment, lookup.getDependency());
    lookup.initializeDelegate((Provider<T>) node.provider());
  }

  @SuppressWarnings("unchecked") // The plan is that of the type.
  static <T> void answer(Environment environment, MembersInjectorLookup<T> lookup) throws Mistakes {
    lookup.initializeDelegate((MembersInjector<T>) MemberPlans.of(environment, lookup.getType()));
  }

  /**
   * Injects static members, then ready objects, then builds the eager singletons.
   *
   * @throws CreationException with every failure
   */
  void run() {
    Family family = recording.environments.get(0).family;
    family.started = true;
    if (family.stage == Stage.TOOL) {
      return;
    }
    List<Runnable> injections = new ArrayList<>();
    statics.forEach(plan -> injections.add(() -> plan.inject(null)));
    injections.addAll(instances.takeInjections());
    runAll(injections);
    List<Runnable> eager = new ArrayList<>();
    synchronized (family.linker) {
      for (Environment environment : recording.environments) {
        for (Map<Key<?>, Node> nodes : List.of(environment.explicit, environment.justInTime)) {
          for (Node node : nodes.values()) {
            if (isEager(node)) {
              eager.add(node::get);
            }
          }
        }
      }
    }
    runAll(eager);
  }

  /**
   * A plain link to an eager singleton is eager too, which can make that singleton's turn earlier.
   */
  private static boolean isEager(Node node) {
    boolean plainLink =
        !node.provisions && !(node.element instanceof Exposure) && node.scoping.isNone();
    if (plainLink && node.target() instanceof Target.Linked link) {
      return isEager(link.node());
    }
    return node.scoping.isEagerIn(node.environment.family.stage);
  }

  private static void runAll(List<Runnable> steps) {
    List<Message> failures = new ArrayList<>();
    for (Runnable step : steps) {
      try {
        step.run();
      } catch (ProvisionException e) {
        failures.addAll(e.getErrorMessages());
      }
    }
    if (!failures.isEmpty()) {
      throw new CreationException(failures);
    }
  }
}
