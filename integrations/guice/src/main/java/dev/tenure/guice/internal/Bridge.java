package dev.tenure.guice.internal;

import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.spi.Element;
import com.google.inject.spi.Message;
import dev.tenure.Container;
import dev.tenure.WiringException;
import dev.tenure.intercept.Interceptors;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Declares the modules of one injector to one container. */
final class Bridge {
  private final dev.tenure.Binder binder;
  private final Family family;
  private final Recording recording = new Recording();
  private final StartUp startUp = new StartUp(recording);

  /** The bindings that are begun at once, so that other wirings can override them. */
  private final Map<dev.tenure.Key<?>, dev.tenure.Binding<?>> begun = new HashMap<>();

  private final Set<dev.tenure.Key<?>> own = new HashSet<>();
  private @Nullable Mistakes mistakes;

  Bridge(dev.tenure.Binder binder, Stage stage, Iterable<? extends Module> modules) {
    this(binder, stage, modules, null);
  }

  Bridge(
      dev.tenure.Binder binder,
      Stage stage,
      Iterable<? extends Module> modules,
      @Nullable WebRequests web) {
    if (binder.isBound(dev.tenure.Key.of(Injector.class))) {
      throw Mistakes.of(
              "duplicate",
              "The container already has an injector.",
              "Give all modules to one TenureGuice.wiring, or call createChildInjector.")
          .toWiringException();
    }
    this.binder = binder;
    this.family = new Family(stage, key -> !own.contains(key) && binder.isBound(key), binder::warn);
    family.engine.web = web;
    Supplier<List<Element>> elements = () -> Recording.record(family.root, modules);
    recording.file(family.root, web == null ? elements.get() : web.record(elements));
    for (Node node : family.root.explicit.values()) {
      dev.tenure.Key<?> key = family.layers.reserve(node);
      if (key != null) {
        own.add(key);
        begun.put(key, binder.bind(key).acknowledged().declaredAt(Labels.source(node.source)));
      }
    }
    binder.justInTime();
    binder.afterAll(this::complete);
  }

  private void complete() {
    try {
      family.linker.transaction(
          () -> {
            startUp.link();
            return startUp;
          });
    } catch (Mistakes found) {
      mistakes = found;
      // Nothing will be built, and the container is to add no problems about half-made bindings.
      begun.values().forEach(Bridge::standIn);
      throw found.toWiringException();
    }
    for (Layer layer : family.layers.endStart()) {
      own.add(layer.key());
      dev.tenure.Binding<?> binding = begun.remove(layer.key());
      layer.declare(binding != null ? binding : binder.bind(layer.key()));
    }
    family.warnings = Family::log;
    NativeNeeds needs = new NativeNeeds(family);
    binder.fallback(needs);
    binder.dialect(needs);
    binder.install(Interceptors.chosenBy(new Interception(family)));
  }

  private static void standIn(dev.tenure.Binding<?> binding) {
    binding
        .unowned()
        .toFactory(
            () -> {
              throw new IllegalStateException("The modules have problems.");
            });
  }

  Injector start(Container container) {
    family.engine.attach(container);
    startUp.run();
    return family.root.injector;
  }

  /** Returns a report as Guice's messages, with their causes if the mistakes were the modules'. */
  List<Message> messages(WiringException report) {
    return mistakes != null
        ? mistakes.messages()
        : report.problems().stream().map(problem -> new Message(problem.toString())).toList();
  }
}
