package dev.tenure.benchmarks.graph;

import static dev.tenure.Lifetime.PER_DEPENDENCY;
import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Lifetime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A graph, made of numbered copies of one unit of 20 classes. */
public enum Shape {
  /** One unit. */
  SMALL(1, 1),
  /** One unit, in which a function builds each object. */
  FACTORIES(1, 1),
  /** Ten units, all of which the root reaches. */
  LARGE(10, 1),
  /** Fifty roots, each with its own ten per-dependency classes, over the same other ten. */
  ROOTS(1, 50),
  /** Fifty units, all of which the root reaches. */
  THOUSAND(50, 1);

  /** The singleton that is resolved alone. */
  public static final String SINGLETON_NAME = "Cache0";

  private static final String ROOT = "Controller";

  private static final List<Part> UNIT =
      List.of(
          part("Config", SINGLETON),
          part("Clock", SINGLETON),
          part("Pool", SINGLETON, "Config"),
          part("Cache", SINGLETON, "Config", "Clock"),
          part("Metrics", SINGLETON, "Clock"),
          part("Trace", PER_HTTP_REQUEST, "Clock"),
          new Part("Connection", PER_HTTP_REQUEST, true, List.of("Pool")),
          new Part("Transaction", PER_HTTP_REQUEST, true, List.of("Connection", "Trace")),
          part("User", PER_HTTP_REQUEST, "Trace", "Cache"),
          part("Preferences", PER_HTTP_REQUEST, "User"),
          part("Orders", PER_DEPENDENCY, "Transaction", "Metrics"),
          part("Stock", PER_DEPENDENCY, "Transaction", "Cache"),
          part("Prices", PER_DEPENDENCY, "Cache", "Preferences"),
          part("Validator", PER_DEPENDENCY, "Config"),
          part("Checkout", PER_DEPENDENCY, "Orders", "Stock", "Prices", "Validator"),
          part("Mailer", PER_DEPENDENCY, "Config", "User"),
          part("Audit", PER_DEPENDENCY, "Transaction", "User", "Clock"),
          part("Notices", PER_DEPENDENCY, "Mailer", "Audit"),
          part("View", PER_DEPENDENCY, "Preferences", "Trace"),
          part(ROOT, PER_DEPENDENCY, "Checkout", "Notices", "View"));

  private final int units;
  private final int roots;

  Shape(int units, int roots) {
    this.units = units;
    this.roots = roots;
  }

  /** Returns the number of units that one request builds. */
  public int units() {
    return units;
  }

  public List<String> roots() {
    return IntStream.range(0, roots).mapToObj(root -> ROOT + root).toList();
  }

  /** Returns every class. Singletons and closeables come in an order they can be built in. */
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    addUnit(0, parts);
    List<String> own =
        UNIT.stream().filter(part -> part.lifetime() == PER_DEPENDENCY).map(Part::name).toList();
    for (int root = 1; root < roots; root++) {
      int number = root;
      for (Part part : UNIT) {
        if (own.contains(part.name())) {
          Stream<String> needs =
              part.needs().stream().map(need -> need + (own.contains(need) ? number : 0));
          parts.add(numbered(part, number, needs));
        }
      }
    }
    return parts;
  }

  /** Names a class that is generated for this graph and a contender. */
  public String className(Contender contender, String simpleName) {
    return packageName(contender) + "." + simpleName;
  }

  public String packageName(Contender contender) {
    return ("graphs." + name() + "." + contender.wiring().name()).toLowerCase(Locale.ROOT);
  }

  /** Names a generated {@link Workload}. */
  public String workload(Contender contender, Variant variant) {
    return className(contender, variant.simpleName());
  }

  /** The units form a binary tree: a unit's controller also takes those of the two below it. */
  private void addUnit(int unit, List<Part> parts) {
    List<Integer> below = Stream.of(2 * unit + 1, 2 * unit + 2).filter(n -> n < units).toList();
    for (Part part : UNIT) {
      Stream<String> needs = part.needs().stream().map(need -> need + unit);
      if (part.name().equals(ROOT)) {
        needs = Stream.concat(needs, below.stream().map(n -> ROOT + n));
      }
      parts.add(numbered(part, unit, needs));
    }
    below.forEach(n -> addUnit(n, parts));
  }

  private static Part numbered(Part part, int number, Stream<String> needs) {
    return new Part(part.name() + number, part.lifetime(), part.closeable(), needs.toList());
  }

  private static Part part(String name, Lifetime lifetime, String... needs) {
    return new Part(name, lifetime, false, List.of(needs));
  }
}
