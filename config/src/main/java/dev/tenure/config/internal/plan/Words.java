package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.PerHttpRequest;
import dev.tenure.PerResolve;
import dev.tenure.config.internal.parse.Definition;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Spelling;
import dev.tenure.config.internal.support.Conversions;
import java.util.List;
import java.util.Locale;

/** Reads the keys whose values are fixed words. */
final class Words {
  private static final List<String> LIFETIMES =
      List.of("singleton", "per-http-request", "per-resolve", "per-dependency");

  private Words() {}

  /** Returns the written lifetime, or else the one that the class asks for, or else singleton. */
  static Lifetime lifetime(Definition definition, Class<?> type) throws Mistake {
    if (!definition.has("lifetime")) {
      return type.isAnnotationPresent(PerHttpRequest.class)
          ? Lifetime.PER_HTTP_REQUEST
          : type.isAnnotationPresent(PerResolve.class) ? Lifetime.PER_RESOLVE : Lifetime.SINGLETON;
    }
    String word = definition.text("lifetime");
    for (Lifetime lifetime : Lifetime.values()) {
      if (letters(lifetime.name()).equals(letters(word))) {
        return lifetime;
      }
    }
    throw definition
        .site("lifetime")
        .mistake(
            "invalid",
            "There is no lifetime " + word + ".",
            Spelling.suggest(
                word, LIFETIMES, "Write one of " + String.join(", ", LIFETIMES) + "."));
  }

  static boolean flag(Definition definition, String key) throws Mistake {
    try {
      return definition.has(key)
          && Boolean.TRUE.equals(Conversions.convert(definition.text(key), Key.of(Boolean.class)));
    } catch (Conversions.Mismatch e) {
      throw definition
          .site(key)
          .mistake(
              "invalid", key + " cannot be " + definition.text(key) + ".", "Write true or false.");
    }
  }

  private static String letters(String word) {
    return word.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
  }
}
