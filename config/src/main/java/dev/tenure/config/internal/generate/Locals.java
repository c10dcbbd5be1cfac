package dev.tenure.config.internal.generate;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.NameAllocator;
import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.plan.Generics;
import dev.tenure.config.internal.plan.Value;
import dev.tenure.config.internal.support.Parameters;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;

/** The variables at the top of a service's method: its keys, and its settings. */
final class Locals {
  private final Uses uses;
  private final NameAllocator names = new NameAllocator();
  private final CodeBlock.Builder declarations = CodeBlock.builder();
  private final Map<Key<?>, String> keys = new HashMap<>();
  private int settings;

  Locals(Uses uses) {
    this.uses = uses;
  }

  String key(Key<?> key) throws Mistake {
    String name = keys.get(key);
    if (name == null) {
      name = name(key.name().orElse(key.rawType().getSimpleName()), "Key");
      keys.put(key, name);
      declarations.addStatement(
          "$T<$T> $L =$W$L", Key.class, uses.type(key.type()), name, uses.key(key));
    }
    return name;
  }

  String setting(Value.Setting setting) throws Mistake {
    Matcher sole = Parameters.PLACEHOLDER.matcher(setting.text());
    String hint =
        !sole.matches()
            ? setting.site().part()
            : sole.group(1) != null
                ? sole.group(1)
                : sole.group(2) != null ? sole.group(2) : "percent";
    String name = name(hint, "Value");
    settings++;
    declarations.addStatement(
        "$T $L =$Wparameters.$L($L,$W$L,$W$S,$W$S,$W$L)",
        uses.type(Generics.boxed(setting.type())),
        name,
        setting.nullable() ? "value" : "nonNull",
        uses.key(Key.of(setting.type())),
        Literals.text(setting.text()),
        setting.site().owner(),
        setting.site().part(),
        setting.site().place().line());
    return name;
  }

  /** Returns an unused name. The suffix keeps it from hiding a package or a fixed name. */
  String name(String hint, String suffix) {
    String camel = camel(hint) + suffix;
    return names.newName(Character.toLowerCase(camel.charAt(0)) + camel.substring(1));
  }

  CodeBlock declarations() {
    return declarations.build();
  }

  boolean hasSettings() {
    return settings > 0;
  }

  int count() {
    return keys.size() + settings;
  }

  /** Turns {@code geo.client} or {@code GEO_CLIENT} into {@code GeoClient}. */
  static String camel(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    StringBuilder result = new StringBuilder();
    for (String word : plain.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty() && result.length() + word.length() < 80) {
        String rest = word.substring(1);
        result
            .append(Character.toUpperCase(word.charAt(0)))
            .append(word.matches("[^a-z]+") ? rest.toLowerCase(Locale.ROOT) : rest);
      }
    }
    return result.toString();
  }
}
