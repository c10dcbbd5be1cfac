package dev.tenure.guice.internal;

import com.google.inject.spi.Message;
import dev.tenure.Problem;
import dev.tenure.WiringException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with some modules, on its way to the caller, who gets it as Guice or Tenure would.
 */
final class Mistakes extends Exception {
  private static final long serialVersionUID = 1;

  /** By claim, so that a key which ten classes miss is one problem. */
  private final transient Map<String, Mistake> all = new LinkedHashMap<>();

  private record Mistake(Problem problem, @Nullable Throwable cause) {}

  /** A piece of linking. */
  interface Work {
    void run() throws Mistakes;
  }

  Mistakes() {
    super(null, null, false, false);
  }

  static Mistakes of(String code, String claim, String fix) {
    return of(new Problem(code, claim, List.of(), fix), null);
  }

  static Mistakes of(Problem problem, @Nullable Throwable cause) {
    Mistakes mistakes = new Mistakes();
    mistakes.all.put(problem.claim(), new Mistake(problem, cause));
    return mistakes;
  }

  /** Takes over what Guice found while it recorded a module or read a class. */
  static Mistakes of(String code, Collection<Message> messages) {
    Mistakes mistakes = new Mistakes();
    for (Message message : messages) {
      List<String> path = message.getSources().stream().map(Labels::source).toList();
      mistakes.addAll(of(new Problem(code, message.getMessage(), path, ""), message.getCause()));
    }
    return mistakes;
  }

  /** Runs work, and keeps its mistakes. */
  void collect(Work work) {
    try {
      work.run();
    } catch (Mistakes more) {
      addAll(more);
    }
  }

  /** Like {@link #collect(Work)}, with a step put before the path of each. */
  void collect(Supplier<String> step, Work work) {
    try {
      work.run();
    } catch (Mistakes more) {
      addAll(more.after(step.get()));
    }
  }

  void addAll(Mistakes more) {
    more.all.forEach(all::putIfAbsent);
  }

  /** Returns these mistakes with a step put before each path. */
  Mistakes after(String step) {
    Mistakes longer = new Mistakes();
    for (Mistake mistake : all.values()) {
      Problem problem = mistake.problem;
      List<String> path = new ArrayList<>(problem.path());
      path.add(0, step);
      longer.addAll(
          of(new Problem(problem.code(), problem.claim(), path, problem.fix()), mistake.cause));
    }
    return longer;
  }

  void throwIfAny() throws Mistakes {
    if (!all.isEmpty()) {
      throw this;
    }
  }

  List<Message> messages() {
    return all.values().stream()
        .map(mistake -> new Message(mistake.problem.toString(), mistake.cause))
        .toList();
  }

  WiringException toWiringException() {
    return new WiringException(all.values().stream().map(Mistake::problem).toList());
  }
}
