package dev.tenure.config.internal.parse;

import dev.tenure.config.internal.parse.Problems.Mistake;
import org.jspecify.annotations.Nullable;

/** An {@code @id}, {@code @?id} or {@code @id::method}. */
public record Reference(String id, boolean optional, @Nullable String method) {
  public static boolean startsIn(String text) {
    return text.startsWith("@") && !text.startsWith("@@");
  }

  /** Reads a text for which {@link #startsIn} holds, and checks nothing. */
  public static Reference of(String text) {
    boolean optional = text.startsWith("@?");
    String[] parts = text.substring(optional ? 2 : 1).split("::", 2);
    return new Reference(parts[0].strip(), optional, parts.length == 2 ? parts[1].strip() : null);
  }

  /** Like {@link #of}, and refuses what no service can be found by. */
  public static Reference parse(String text, Site site) throws Mistake {
    Reference reference = of(text);
    if (reference.id.isEmpty() || "".equals(reference.method)) {
      throw site.mistake(
          "invalid",
          text + " is not a complete reference.",
          "Write @id, @?id or @id::method, or @@ for a text that starts with @.");
    }
    if (reference.id.contains("%")) {
      throw site.mistake(
          "invalid",
          "Only an alias can choose a service by a parameter.",
          "Add a service with alias: \"@" + reference.id + "\" and a type, and refer to that.");
    }
    return reference;
  }
}
