package dev.tenure.internal.make;

import dev.tenure.Key;
import dev.tenure.internal.reflect.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which parameters of a constructor or method take the arguments of an interface method,
 * for currying and assisted factories. It never guesses: each argument needs exactly one place.
 */
public final class CallerArguments {
  /** In place of an argument's position: the parameter is a dependency. */
  public static final int DEPENDENCY = -1;

  private CallerArguments() {}

  /** Returns, for each of {@code needs}, the position of its argument or {@link #DEPENDENCY}. */
  public static int[] match(Method caller, Key<?> shape, Executable callee, List<Need> needs)
      throws Unusable {
    List<Need> given = Need.ofParameters(caller, shape);
    List<Need> taken = needs.subList(0, callee.getParameterCount());
    int[] positions = new int[needs.size()];
    Arrays.fill(positions, DEPENDENCY);
    for (int i = 0; i < given.size(); i++) {
      Need argument = given.get(i);
      List<Integer> siblings = positionsOf(argument.key(), given);
      List<Integer> places = positionsOf(argument.key(), taken);
      if (places.isEmpty()) {
        places = positionsAccepting(argument.key(), taken);
      }
      List<Integer> byName = byName(caller, siblings, callee, places);
      List<Integer> chosen = byName.size() == siblings.size() ? byName : places;
      if (chosen.size() != siblings.size()
          || positions[chosen.get(siblings.indexOf(i))] != DEPENDENCY) {
        throw chosen.size() > siblings.size()
            ? new Unusable(
                "More than one parameter of "
                    + Site.name(callee)
                    + " could take the "
                    + argument.key()
                    + " from "
                    + argument.site()
                    + ".",
                "Tell them apart with @Named, or give them the same name and compile with -parameters.")
            : new Unusable(
                "No parameter of "
                    + Site.name(callee)
                    + " is left for the "
                    + argument.key()
                    + " from "
                    + argument.site()
                    + ".",
                "Add a parameter with that type and qualifier, or remove the argument.");
      }
      positions[chosen.get(siblings.indexOf(i))] = i;
    }
    return positions;
  }

  private static List<Integer> positionsOf(Key<?> key, List<Need> needs) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < needs.size(); i++) {
      if (needs.get(i).key().equals(key)) {
        positions.add(i);
      }
    }
    return positions;
  }

  private static List<Integer> positionsAccepting(Key<?> key, List<Need> needs) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < needs.size(); i++) {
      Key<?> wanted = needs.get(i).key();
      if (wanted.withType(key.type()).equals(key)
          && Types.isAssignable(wanted.type(), key.type())) {
        positions.add(i);
      }
    }
    return positions;
  }

  private static List<Integer> byName(
      Method caller, List<Integer> siblings, Executable callee, List<Integer> places) {
    List<Integer> found = new ArrayList<>();
    for (int sibling : siblings) {
      Parameter argument = caller.getParameters()[sibling];
      for (int place : places) {
        if (argument.isNamePresent()
            && argument.getName().equals(callee.getParameters()[place].getName())) {
          found.add(place);
        }
      }
    }
    return found;
  }
}
