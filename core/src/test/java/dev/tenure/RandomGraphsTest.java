package dev.tenure;

import static dev.tenure.Harness.container;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the container against {@link Model} on random graphs. */
class RandomGraphsTest {
  record Made(String name, List<String> events) implements AutoCloseable {
    @Override
    public void close() {
      events.add("-" + name);
    }
  }

  static Key<Made> key(int n) {
    return Key.of(Made.class, String.valueOf(n));
  }

  static Wiring wiring(List<Model.Node> nodes, List<String> events) {
    AtomicInteger serial = new AtomicInteger();
    return b ->
        IntStream.range(0, nodes.size())
            .forEach(
                n -> {
                  Model.Node node = nodes.get(n);
                  AtomicInteger attempts = new AtomicInteger();
                  b.bind(key(n))
                      .in(node.lifetime())
                      .toFactory(
                          node.needs().stream().map(RandomGraphsTest::key).toList(),
                          all -> {
                            if (attempts.incrementAndGet() <= node.failures()) {
                              throw new IOException();
                            }
                            Made made = new Made(n + "#" + serial.getAndIncrement(), events);
                            events.add(
                                "+"
                                    + made.name
                                    + IntStream.range(0, node.needs().size())
                                        .mapToObj(i -> ((Made) all.get(i)).name)
                                        .toList());
                            return made;
                          });
                });
  }

  @Property(tries = 1500, seed = "20261220")
  void theSameProblemsAreReported(@ForAll Random random) {
    int size = 1 + random.nextInt(8);
    List<Model.Node> nodes =
        Stream.generate(
                () ->
                    new Model.Node(
                        anyLifetime(random),
                        random.ints(random.nextInt(3), 0, size + 1).boxed().toList(),
                        0))
            .limit(size)
            .toList();
    Set<String> reported = new TreeSet<>();
    if (catchThrowable(() -> container(wiring(nodes, new ArrayList<>())))
        instanceof WiringException e) {
      for (Problem problem : e.problems()) {
        reported.add(
            problem.code().equals("cycle")
                ? "cycle"
                : problem.code() + " " + problem.claim().replaceFirst("[^\"]*\"(\\d+).*", "$1"));
      }
    }
    assertThat(reported).isEqualTo(new Model(nodes).problems());
  }

  @Property(tries = 600, seed = "20261220")
  void theSameObjectsAreBuiltSharedAndClosedInTheSameOrder(@ForAll Random random) {
    List<Model.Node> nodes = soundGraph(random);
    Model model = new Model(nodes);
    List<String> events = new ArrayList<>();
    Container container = container(wiring(nodes, events));
    Scope scope = container.openScope();
    for (int step = 0; step < 12; step++) {
      int action = random.nextInt(4);
      List<Integer> roots = random.ints(action == 2 ? 3 : 1, 0, nodes.size()).boxed().toList();
      List<Key<Made>> keys = roots.stream().map(RandomGraphsTest::key).toList();
      if (action == 3) {
        model.endScope();
        scope.close();
        scope = container.openScope();
        continue;
      }
      model.resolve(roots, action != 0, action == 2);
      try {
        Object unused =
            action == 2
                ? scope.invoke(keys, all -> true)
                : (action == 0 ? container : scope).resolve(keys.get(0));
      } catch (ResolveException e) {
        assertThat(e).hasCauseInstanceOf(IOException.class);
      }
    }
    model.endContainer();
    container.close();
    assertThat(events).isEqualTo(model.events);
  }

  private static List<Model.Node> soundGraph(Random random) {
    List<Model.Node> nodes = new ArrayList<>();
    for (int size = 2 + random.nextInt(9); nodes.size() < size; ) {
      List<Integer> needs =
          nodes.isEmpty()
              ? List.of()
              : random.ints(random.nextInt(4), 0, nodes.size()).boxed().toList();
      nodes.add(
          new Model.Node(
              anyLifetime(random), needs, random.nextInt(5) == 0 ? 1 + random.nextInt(2) : 0));
      if (!new Model(nodes).problems().isEmpty()) {
        nodes.remove(nodes.size() - 1);
      }
    }
    return nodes;
  }

  private static Lifetime anyLifetime(Random random) {
    return List.of(Lifetime.values()).get(random.nextInt(4));
  }
}
