package dev.tenure.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.ResolveException;
import dev.tenure.internal.check.Checks;
import dev.tenure.internal.link.Ask;
import dev.tenure.internal.link.Finding;
import dev.tenure.internal.link.Linked;
import dev.tenure.internal.link.Linker;
import dev.tenure.internal.link.Node;
import dev.tenure.internal.link.Origin;
import dev.tenure.internal.link.Paths;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.run.failure.Warnings;
import dev.tenure.internal.run.step.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Plans for keys that were not known at start-up. They go through the same linker and checks. Just
 * in time, their nodes then join the container's graph; otherwise they may hold no object.
 */
final class LatePlans {
  /** Names can come from a request, so only so many answers are remembered. */
  private static final int REMEMBERED = 4096;

  private final Linked base;
  private final Planner planner;
  private final Warnings warnings;
  private final Map<Question, Optional<Plan>> answers = new ConcurrentHashMap<>();

  LatePlans(Linked base, Planner planner, Warnings warnings) {
    this.base = base;
    this.planner = planner;
    this.warnings = warnings;
    if (base.settings().isJustInTime()) {
      base.additions().setAdmission(this::tryToAdd);
    }
  }

  @Nullable Plan find(Key<?> key) {
    Question question = new Question(key, Ask.ROOT);
    Optional<Plan> known = answers.get(question);
    return (known != null ? known : remember(question, answer(question, false))).orElse(null);
  }

  Plan require(Key<?> key, Ask ask) {
    Question question = new Question(key, ask);
    Optional<Plan> known = answers.getOrDefault(question, Optional.empty());
    return (known.isPresent() ? known : remember(question, answer(question, true))).orElseThrow();
  }

  /** Like the other, and names the injection point in an error. */
  Plan require(Need need, Key<?> holder) {
    try {
      return require(need.key(), Ask.DEPENDENCY);
    } catch (ResolveException e) {
      Problem problem = e.problem();
      List<String> path = new ArrayList<>(problem.path());
      path.add(0, holder + " -> " + need.key() + ", " + need.site());
      List<Key<?>> chain = new ArrayList<>(e.chain());
      chain.add(0, holder);
      throw new ResolveException(
          new Problem(problem.code(), problem.claim(), path, problem.fix()), chain, null);
    }
  }

  private void tryToAdd(Key<?> key) {
    try {
      find(key);
    } catch (ResolveException needsAChildsBindings) {
      // The child that asked builds it itself, and reports whatever is wrong with it there.
    }
  }

  private Optional<Plan> remember(Question question, Optional<Plan> answer) {
    if (answers.size() < REMEMBERED) {
      answers.put(question, answer);
    }
    return answer;
  }

  /** No lock is held, since fallbacks and rules run here. The loser of a race links again. */
  private Optional<Plan> answer(Question question, boolean required) {
    while (true) {
      Linked graph = Linker.linkLater(base, question.key, question.ask);
      if (graph.nodes().isEmpty()) {
        return Optional.of(planner.planOf(requireNonNull(base.node(question.key))));
      }
      Node root = graph.nodes().get(0);
      if (!required && root.origin() instanceof Origin.Missing) {
        return Optional.empty();
      }
      check(graph, root);
      Planner later = planner.later(graph);
      List<Node> kept = kept(graph, question);
      if (kept.isEmpty() || base.additions().add(kept, () -> planner.adopt(later, kept))) {
        graph.warnings().forEach(warnings::note);
        return Optional.of(later.planOf(root));
      }
    }
  }

  private List<Node> kept(Linked graph, Question question) {
    List<Node> shared = new ArrayList<>(graph.byKey().values());
    if (!base.settings().isJustInTime()
        || (base.additions().size() >= REMEMBERED && shared.stream().noneMatch(Node::hasState))) {
      return List.of();
    }
    // A record that only gathers an invoke's parameters does not become a binding.
    shared.removeIf(
        node ->
            question.ask == Ask.PARAMETER
                && node.key().equals(question.key)
                && node.key().rawType().isRecord()
                && !node.hasState());
    return shared;
  }

  private static void check(Linked graph, Node root) {
    List<Finding> findings = Checks.run(graph);
    if (!findings.isEmpty()) {
      ResolveException first = refusal(findings.get(0), root);
      findings.stream().skip(1).forEach(finding -> first.addSuppressed(refusal(finding, root)));
      throw first;
    }
  }

  private static ResolveException refusal(Finding finding, Node root) {
    Node node = finding.node();
    return new ResolveException(finding.problem(), Paths.chain(node == null ? root : node), null);
  }

  private record Question(Key<?> key, Ask ask) {}
}
