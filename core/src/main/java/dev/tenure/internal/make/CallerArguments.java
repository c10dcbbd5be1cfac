package dev.tenure.internal.make;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which parameters of a constructor or method take the arguments of an interface method,
 * for currying and assisted factories. It never guesses: each argument needs exactly one place.
 */
public final class CallerArguments {
  /** In place of an argument's position: the parameter is a dependency. */
  public static final int DEPENDENCY = -1;

  private static final int NONE = -1;

  private final Method caller;
  private final Executable callee;
  private final List<Need> given;
  private final List<Need> taken;
  private final int[] positions;
  private final boolean[] placed;

  private CallerArguments(Method caller, List<Need> given, Executable callee, List<Need> needs) {
    this.caller = caller;
    this.callee = callee;
    this.given = given;
    this.taken = needs.subList(0, callee.getParameterCount());
    this.positions = new int[needs.size()];
    this.placed = new boolean[given.size()];
    Arrays.fill(positions, DEPENDENCY);
  }

  /** Returns, for each of {@code needs}, the position of its argument or {@link #DEPENDENCY}. */
  public static int[] match(
      Method caller, Key<?> shape, Executable callee, List<Need> needs, Consumer<Problem> warnings)
      throws Unusable {
    CallerArguments match =
        new CallerArguments(caller, Need.ofParameters(caller, shape), callee, needs);
    List<Integer> named = new ArrayList<>();
    for (int argument = 0; argument < match.given.size(); argument++) {
      if (match.goesByName(argument)) {
        named.add(argument);
      }
    }
    for (int argument : named) {
      match.put(argument, match.namesake(argument));
    }
    List<Integer> namesakes = new ArrayList<>();
    for (int argument = 0; argument < match.given.size(); argument++) {
      namesakes.add(match.namesake(argument));
    }
    for (int argument = 0; argument < match.given.size(); argument++) {
      if (!match.placed[argument]) {
        match.placeInOrder(argument);
        int namesake = namesakes.get(argument);
        if (namesake != NONE && match.positions[namesake] != argument) {
          warnings.accept(match.crossed(argument));
        }
      }
    }
    for (int place = 0; place < needs.size(); place++) {
      if (needs.get(place).assisted() != null && match.positions[place] == DEPENDENCY) {
        throw new Unusable(
            "There is @Assisted on "
                + needs.get(place).site()
                + ", but "
                + Site.name(caller)
                + " has no argument for it.",
            "Add the argument, or remove @Assisted.");
      }
    }
    return match.positions;
  }

  /** A label always counts, but a parameter's own name only if all of its type have a namesake. */
  private boolean goesByName(int argument) {
    int place = namesake(argument);
    if (place == NONE || isLabelled(given.get(argument)) || isLabelled(taken.get(place))) {
      return place != NONE;
    }
    for (int other = 0; other < given.size(); other++) {
      Need rival = given.get(other);
      if (rival.key().equals(given.get(argument).key())
          && !isLabelled(rival)
          && namesake(other) == NONE) {
        return false;
      }
    }
    return true;
  }

  private int namesake(int argument) {
    String name = name(given, caller, argument);
    for (int place : freePlaces(argument)) {
      if (name != null && name.equals(name(taken, callee, place))) {
        return place;
      }
    }
    return NONE;
  }

  private Problem crossed(int argument) {
    return new Problem(
        "ambiguous",
        "The arguments of "
            + Site.name(caller)
            + " go in order, so "
            + name(given, caller, argument)
            + " does not go to the parameter of that name.",
        List.of(Site.name(callee)),
        "Give each argument the name of its parameter.");
  }

  private void placeInOrder(int argument) throws Unusable {
    Need need = given.get(argument);
    List<Integer> places = freePlaces(argument);
    int rivals = 0;
    for (int other = argument; other < given.size(); other++) {
      rivals += !placed[other] && given.get(other).key().equals(need.key()) ? 1 : 0;
    }
    // A label is meant to be matched, unless there is no choice and only one side has it.
    boolean labelled = isLabelled(need);
    boolean placeLabelled = places.stream().anyMatch(place -> isLabelled(taken.get(place)));
    boolean mismatched = places.size() == 1 ? labelled && placeLabelled : labelled || placeLabelled;
    if (places.size() == rivals && !mismatched) {
      put(argument, places.get(0));
      return;
    }
    String what = " the " + need.key() + " from " + need.site() + ".";
    if (places.size() < rivals) {
      throw new Unusable(
          "No parameter of " + Site.name(callee) + " is left for" + what,
          "Add a parameter with that type and qualifier, or remove the argument.");
    }
    throw mismatched
        ? new Unusable(
            "No parameter of " + Site.name(callee) + " has the @Assisted name of" + what,
            "Give both the same name.")
        : new Unusable(
            "More than one parameter of " + Site.name(callee) + " could take" + what,
            "Tell them apart with @Named, or give them the same name and compile with -parameters.");
  }

  private void put(int argument, int place) {
    positions[place] = argument;
    placed[argument] = true;
  }

  /** Prefers the parameters that are marked as arguments, and then those of the exact type. */
  private List<Integer> freePlaces(int argument) {
    Key<?> key = given.get(argument).key();
    List<Integer> places = new ArrayList<>();
    for (int place = 0; place < taken.size(); place++) {
      Key<?> wanted = taken.get(place).key();
      if (wanted.withType(key.type()).equals(key)
          && Types.isAssignable(wanted.type(), key.type())) {
        places.add(place);
      }
    }
    prefer(places, place -> taken.get(place).assisted() != null);
    prefer(places, place -> taken.get(place).key().equals(key));
    places.removeIf(place -> positions[place] != DEPENDENCY);
    return places;
  }

  private static void prefer(List<Integer> places, Predicate<Integer> test) {
    if (places.stream().anyMatch(test)) {
      places.removeIf(test.negate());
    }
  }

  private static boolean isLabelled(Need need) {
    return need.assisted() != null && !need.assisted().isEmpty();
  }

  private static @Nullable String name(List<Need> needs, Executable executable, int position) {
    Parameter parameter = executable.getParameters()[position];
    if (isLabelled(needs.get(position))) {
      return needs.get(position).assisted();
    }
    return parameter.isNamePresent() ? parameter.getName() : null;
  }
}
