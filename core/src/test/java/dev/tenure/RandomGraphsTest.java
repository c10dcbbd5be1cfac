package dev.tenure;

import static dev.tenure.Harness.container;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import jakarta.inject.Provider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;

/** Holds the container against {@link Model} on random graphs. */
class RandomGraphsTest {
  /** Random graphs earn thousands of warnings, which the watch keeps out of the log. */
  private final FusingWatch watch = new FusingWatch();

  @AfterTry
  void noPlanFellBackToTheInterpreter() {
    watch.afterEach(null);
  }

  record Made(String name, List<Provider<Made>> providers, List<String> events)
      implements AutoCloseable {
    @Override
    public void close() {
      events.add("-" + name);
    }
  }

  static Key<Made> key(int n) {
    return Key.of(Made.class, String.valueOf(n));
  }

  /** Turns a model's nodes into bindings that record what happens to their objects. */
  static final class Subject implements Wiring {
    final List<String> events = new ArrayList<>();
    private final List<Model.Node> nodes;
    private int serial;
    Scope scope;

    Subject(List<Model.Node> nodes) {
      this.nodes = nodes;
    }

    @Override
    public void declare(Binder b) {
      for (int n = 0; n < nodes.size(); n++) {
        Model.Node node = nodes.get(n);
        Binding<Made> binding = b.bind(key(n)).in(node.lifetime());
        switch (node.kind()) {
          case MADE -> make(n, node, binding);
          case ALIAS -> binding.to(key(node.needs().get(0)));
          case PASSED_ON -> binding.toFactory(keys(node.needs()), all -> (Made) all.get(0));
          case LOOKED_UP ->
              binding.toFactory(Resolver.class, r -> r.resolve(key(node.needs().get(0))));
        }
        if (node.hook() != Model.Hook.NONE) {
          hook(n, node.hook(), binding);
        }
      }
    }

    private void make(int n, Model.Node node, Binding<Made> binding) {
      List<Key<?>> needs = new ArrayList<>(keys(node.needs()));
      List<Key<Provider<Made>>> later = keys(node.later()).stream().map(Key::asProvider).toList();
      needs.addAll(later);
      AtomicInteger attempts = new AtomicInteger();
      binding.toFactory(
          needs,
          all -> {
            if (attempts.incrementAndGet() <= node.failures()) {
              throw new IOException();
            }
            Made made = new Made(n + "#" + serial++, later.stream().map(all::get).toList(), events);
            events.add(
                "+"
                    + made.name
                    + IntStream.range(0, node.needs().size())
                        .mapToObj(i -> ((Made) all.get(i)).name)
                        .toList());
            return made;
          });
    }

    private void hook(int n, Model.Hook hook, Binding<Made> binding) {
      AtomicInteger runs = new AtomicInteger();
      binding.onSuccess(
          made -> {
            events.add("hook " + n + ":" + made.name);
            if (hook == Model.Hook.THROWS) {
              throw new IOException();
            } else if (hook == Model.Hook.FAILS_THE_SCOPE) {
              scope.fail(new IOException());
            } else if (hook == Model.Hook.BUILDS && runs.incrementAndGet() <= 2) {
              made.providers.stream().limit(1).forEach(Provider::get);
            }
          });
    }

    void attempt(Runnable action) {
      try {
        action.run();
      } catch (ResolveException | CallbackException e) {
        assertThat(e).hasCauseInstanceOf(IOException.class);
        events.add("failed");
      } catch (IllegalStateException e) {
        assertThat(e).hasMessage("The scope has failed, so it cannot succeed.");
        events.add("failed");
      }
    }
  }

  static List<Key<Made>> keys(List<Integer> numbers) {
    return numbers.stream().map(RandomGraphsTest::key).toList();
  }

  @Property(tries = 1500, seed = "20261220")
  void theSameProblemsAreReported(@ForAll Random random) {
    int size = 1 + random.nextInt(8);
    List<Model.Node> nodes =
        Stream.generate(
                () ->
                    new Model.Node(
                        Model.Kind.MADE,
                        anyLifetime(random),
                        random.ints(random.nextInt(3), 0, size + 1).boxed().toList(),
                        List.of(),
                        0,
                        Model.Hook.NONE))
            .limit(size)
            .toList();
    Set<String> reported = new TreeSet<>();
    if (catchThrowable(() -> container(new Subject(nodes))) instanceof WiringException e) {
      for (Problem problem : e.problems()) {
        reported.add(
            problem.code().equals("cycle")
                ? "cycle"
                : problem.code() + " " + problem.claim().replaceFirst("[^\"]*\"(\\d+).*", "$1"));
      }
    }
    assertThat(reported).isEqualTo(new Model(nodes).problems());
  }

  @Property(tries = 1000, seed = "20261220")
  void theSameObjectsAreBuiltSharedCommittedAndClosedInTheSameOrder(@ForAll Random random) {
    List<Model.Node> nodes = soundGraph(random);
    Model model = new Model(nodes);
    Subject subject = new Subject(nodes);
    Container container = container(subject);
    subject.scope = container.openScope();
    for (int step = 0; step < 14; step++) {
      Scope scope = subject.scope;
      List<Integer> roots = random.ints(3, 0, nodes.size()).boxed().toList();
      Key<Made> root = key(roots.get(0));
      switch (random.nextInt(8)) {
        case 0 -> {
          model.resolve(roots.get(0), false);
          subject.attempt(() -> container.resolve(root));
        }
        case 1, 2, 3 -> {
          model.resolve(roots.get(0), true);
          subject.attempt(() -> scope.resolve(root).providers.forEach(Provider::get));
        }
        case 4, 5 -> {
          model.invoke(roots);
          subject.attempt(() -> scope.invoke(keys(roots), all -> true));
        }
        case 6 -> {
          model.succeed();
          subject.attempt(scope::succeed);
        }
        default -> {
          model.endScope();
          scope.close();
          subject.scope = container.openScope();
        }
      }
    }
    model.succeed();
    subject.attempt(subject.scope::succeed);
    model.endContainer();
    container.close();
    assertThat(String.join(" ", subject.events))
        .as("%s", nodes)
        .isEqualTo(String.join(" ", model.events));
  }

  /** The model is a list of stays, of which the last is current. */
  @Property(tries = 500, seed = "20261220")
  void theLastStayThatHasNotEndedIsCurrent(@ForAll Random random) {
    record Stay(Scope scope, Scope.Entry entry) {}
    List<Stay> stays = new ArrayList<>();
    List<Scope> open = new ArrayList<>();
    try (Container container = container(b -> {})) {
      for (int step = 0; step < 40; step++) {
        int action = open.isEmpty() ? 0 : random.nextInt(6);
        Scope scope = action == 0 ? container.openScope() : open.get(random.nextInt(open.size()));
        Stay any = stays.isEmpty() ? null : stays.get(random.nextInt(stays.size()));
        if (action == 0) {
          open.add(scope);
          stays.add(new Stay(scope, null));
        } else if (action == 1) {
          stays.add(new Stay(scope, scope.enter()));
        } else if (action == 2 && any != null && any.entry != null) {
          any.entry.close();
          stays.remove(any);
        } else if (action == 3) {
          scope.detach();
          stays.remove(new Stay(scope, null));
        } else if (action == 4) {
          Executor closer = random.nextInt(4) == 0 ? ForkJoinPool.commonPool() : Runnable::run;
          CompletableFuture.runAsync(scope::close, closer).join();
          open.remove(scope);
          stays.remove(new Stay(scope, null));
        } else if (action == 5) {
          Scope other = open.get(random.nextInt(open.size()));
          scope.invoke(List.of(), none -> other.detach());
          stays.remove(new Stay(other, null));
        }
        assertThat(container.currentScope())
            .isEqualTo(stays.stream().map(Stay::scope).reduce((first, second) -> second));
      }
    }
  }

  private static List<Model.Node> soundGraph(Random random) {
    List<Model.Node> nodes = new ArrayList<>();
    for (int size = 2 + random.nextInt(8); nodes.size() < size; ) {
      nodes.add(anyNode(random, nodes, size));
      if (!new Model(nodes).problems().isEmpty()) {
        nodes.remove(nodes.size() - 1);
      }
    }
    return nodes;
  }

  private static Model.Node anyNode(Random random, List<Model.Node> earlier, int size) {
    int draw = earlier.isEmpty() ? 0 : Math.max(0, random.nextInt(9) - 5);
    Model.Kind kind = List.of(Model.Kind.values()).get(draw);
    boolean made = kind == Model.Kind.MADE;
    List<Integer> needs =
        earlier.isEmpty()
            ? List.of()
            : random.ints(made ? random.nextInt(3) : 1, 0, earlier.size()).boxed().toList();
    Lifetime lifetime =
        kind == Model.Kind.ALIAS ? earlier.get(needs.get(0)).lifetime() : anyLifetime(random);
    int hook = List.of(0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4).get(random.nextInt(16));
    return new Model.Node(
        kind,
        lifetime,
        needs,
        random.ints(made ? Math.max(0, random.nextInt(4) - 1) : 0, 0, size).boxed().toList(),
        made && random.nextInt(6) == 0 ? 1 + random.nextInt(2) : 0,
        List.of(Model.Hook.values()).get(lifetime == Lifetime.SINGLETON ? 0 : hook));
  }

  private static Lifetime anyLifetime(Random random) {
    return List.of(Lifetime.values()).get(random.nextInt(4));
  }
}
