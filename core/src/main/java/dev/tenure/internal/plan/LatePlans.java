package dev.tenure.internal.plan;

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
import dev.tenure.internal.run.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Plans for keys that were not known at start-up. They go through the same linker and checks, and
 * hold no object, so the container stays as it was built.
 */
final class LatePlans {
  /** Names can come from a request, so only so many answers are remembered. */
  private static final int REMEMBERED = 4096;

  private final Linked base;
  private final Planner planner;
  private final Map<Question, Optional<Plan>> answers = new ConcurrentHashMap<>();

  LatePlans(Linked base, Planner planner) {
    this.base = base;
    this.planner = planner;
  }

  @Nullable Plan find(Key<?> key) {
    Question question = new Question(key, Ask.ROOT);
    Optional<Plan> known = answers.get(question);
    if (known != null) {
      return known.orElse(null);
    }
    Linked graph = Linker.linkLater(base, key, Ask.ROOT);
    return remember(
            question,
            graph.nodes().get(0).origin() instanceof Origin.Missing
                ? Optional.empty()
                : Optional.of(plan(graph)))
        .orElse(null);
  }

  Plan require(Key<?> key, Ask ask) {
    Question question = new Question(key, ask);
    Optional<Plan> known = answers.getOrDefault(question, Optional.empty());
    return known.isPresent()
        ? known.get()
        : remember(question, Optional.of(plan(Linker.linkLater(base, key, ask)))).orElseThrow();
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

  private Optional<Plan> remember(Question question, Optional<Plan> answer) {
    if (answers.size() < REMEMBERED) {
      answers.put(question, answer);
    }
    return answer;
  }

  private Plan plan(Linked graph) {
    Node root = graph.nodes().get(0);
    List<Finding> findings = Checks.run(graph);
    if (findings.isEmpty()) {
      return new Planner(graph, planner.layout, planner.fuseAfter, planner).planOf(root);
    }
    ResolveException first = refusal(findings.get(0), root);
    findings.stream().skip(1).forEach(finding -> first.addSuppressed(refusal(finding, root)));
    throw first;
  }

  private static ResolveException refusal(Finding finding, Node root) {
    Node node = finding.node();
    return new ResolveException(finding.problem(), Paths.chain(node == null ? root : node), null);
  }

  private record Question(Key<?> key, Ask ask) {}
}
