package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.plan.Targets.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks one of several overloads that fit, as Java would, and never by chance. */
final class Overloads {
  private Overloads() {}

  static Executable mostSpecific(Target target, Site site) throws Mistake {
    List<Executable> all = Members.preferPublic(target.overloads());
    List<Executable> best =
        all.stream()
            .filter(a -> all.stream().allMatch(b -> isAsSpecific(target.owner(), a, b)))
            .toList();
    if (best.size() == 1) {
      return best.get(0);
    }
    String signature =
        Stream.of(all.get(0).getParameterTypes())
            .map(Overloads::written)
            .collect(Collectors.joining(", "));
    String fix =
        site.part().startsWith("argument") || site.part().equals("configurator")
            ? "Give one of them another name."
            : "Choose one by its parameter types, as in signature: [" + signature + "].";
    return only(target.with(all), fix, site);
  }

  static Executable only(Target target, String fix, Site site) throws Mistake {
    List<Executable> all = Members.preferPublic(target.overloads());
    if (all.size() > 1) {
      throw site.mistake(
          "ambiguous",
          all.size() + " overloads of " + target.name() + " fit.",
          Members.listing(all),
          fix);
    }
    return all.get(0);
  }

  private static boolean isAsSpecific(Type owner, Executable a, Executable b) {
    List<Type> narrow = Generics.parameters(owner, a);
    List<Type> wide = Generics.parameters(owner, b);
    return narrow.size() == wide.size()
        && IntStream.range(0, wide.size())
            .allMatch(i -> Generics.isAssignable(wide.get(i), narrow.get(i)));
  }

  private static String written(Class<?> type) {
    String name =
        type.getTypeName().replaceFirst("^java\\.lang\\.(?=\\p{Lu})", "").replace('$', '.');
    return type.isArray() ? '"' + name + '"' : name;
  }
}
