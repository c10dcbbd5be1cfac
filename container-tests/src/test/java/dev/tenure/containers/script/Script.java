package dev.tenure.containers.script;

import dev.tenure.containers.script.Filters.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A random way for a request to go: through some filters and dispatches, to an ending.
 *
 * @param paths where each step runs, which is a route or a plain servlet
 */
record Script(Effect effect, Spelling spelling, List<Step> steps, List<String> paths) {
  private static final List<Step> ALL = List.of(Step.values());

  /** Draws a script. A rare ending is drawn that many times less often. */
  static Script draw(RandomGenerator random, int rarity, List<Spelling> spellings) {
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
    // The last two effects are wrong for code that starts async by itself.
    boolean onlyAStage = hops == 0 && steps.get(0).isStage();
    Effect effect = List.of(Effect.values()).get(random.nextInt(onlyAStage ? 4 : 2));
    if (effect == Effect.NO_ASYNC) {
      paths.set(0, "/sync/route");
    }
    return new Script(effect, spellings.get(random.nextInt(spellings.size())), steps, paths);
  }

  static Script parse(String text) {
    String[] words = text.split(" ", -1);
    List<Step> steps = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    for (int i = 2; i < words.length; i++) {
      steps.add(Step.valueOf(words[i].substring(0, words[i].indexOf('/'))));
      paths.add(words[i].substring(words[i].indexOf('/')));
    }
    return new Script(Effect.valueOf(words[0]), Spelling.valueOf(words[1]), steps, paths);
  }

  Step ending() {
    return steps.get(steps.size() - 1);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(effect).append(' ').append(spelling);
    for (int i = 0; i < steps.size(); i++) {
      text.append(' ').append(steps.get(i)).append(paths.get(i));
    }
    return text.toString();
  }
}
