package dev.tenure.containers.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random way for a request to go: some dispatches, then an ending.
 *
 * @param paths where each step runs, which is a route or a plain servlet
 */
public record Script(List<Step> steps, List<String> paths) {
  private static final List<Step> ALL = List.of(Step.values());

  /** Draws a script. A rare ending is drawn that many times less often. */
  static Script draw(Random random, int rarity) {
    List<Step> steps = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    int hops = random.nextInt(4);
    while (steps.size() <= hops) {
      Step step = ALL.get(random.nextInt(ALL.size()));
      // Tomcat looks for timeouts once a second.
      boolean skipped = step == Step.CONTAINER_TIMES_OUT && random.nextInt(rarity) != 0;
      if (step.goesOn() == (steps.size() < hops) && !skipped) {
        steps.add(step);
        paths.add(step.isStage() || random.nextBoolean() ? "/route" : "/servlet");
      }
    }
    return new Script(steps, paths);
  }

  static Script parse(String text) {
    List<Step> steps = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      steps.add(Step.valueOf(word.substring(0, word.indexOf('/'))));
      paths.add(word.substring(word.indexOf('/')));
    }
    return new Script(steps, paths);
  }

  Step ending() {
    return steps.get(steps.size() - 1);
  }

  @Override
  public String toString() {
    return IntStream.range(0, steps.size())
        .mapToObj(i -> steps.get(i) + paths.get(i))
        .collect(Collectors.joining(" "));
  }
}
