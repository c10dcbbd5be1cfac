package dev.tenure.config.internal.plan;

import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the types that one service names. No class is initialised.
 *
 * @param cache shared by a file's services, since a look-up that fails is slow
 * @param prefix the service's {@code package}, or the empty string
 */
record TypeNames(ClassLoader loader, Map<String, Optional<Class<?>>> cache, String prefix) {
  private static final int MAX_LENGTH = 500;

  /** Reads a class's name, with any type arguments and array brackets. */
  Type find(String written, Site site) throws Mistake {
    String text = written.strip();
    if (text.length() > MAX_LENGTH) {
      throw site.mistake(
          "too-large", "A type is longer than " + MAX_LENGTH + " characters.", "Name a class.");
    } else if (text.endsWith("[]")) {
      return Generics.raw(find(text.substring(0, text.length() - 2), site)).arrayType();
    }
    int open = text.indexOf('<');
    if (open < 0 || !text.endsWith(">")) {
      return findClass(text, site);
    }
    Class<?> raw = findClass(text.substring(0, open).strip(), site);
    List<Type> arguments = new ArrayList<>();
    int depth = 0;
    int start = open + 1;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if ((c == ',' && depth == 0) || i == text.length() - 1) {
        arguments.add(Generics.boxed(find(text.substring(start, i), site)));
        start = i + 1;
      }
    }
    int count = raw.getTypeParameters().length;
    if (arguments.size() != count) {
      throw site.mistake(
          "invalid",
          raw.getSimpleName()
              + " takes "
              + Members.count(count, "type argument")
              + ", not "
              + arguments.size()
              + ".",
          "Inside [ ] or { }, put quotes around a type that has a comma.");
    }
    for (int i = 0; i < count; i++) {
      Class<?> bound = Generics.raw(raw.getTypeParameters()[i]);
      if (!Generics.isAssignable(bound, arguments.get(i))) {
        throw site.mistake(
            "wrong-type",
            Generics.name(arguments.get(i))
                + " cannot be a type argument of "
                + raw.getSimpleName()
                + ".",
            "Name a subtype of " + bound.getSimpleName() + ".");
      }
    }
    return Generics.parameterized(raw, arguments);
  }

  private Class<?> findClass(String name, Site site) throws Mistake {
    String full = prefix.isEmpty() ? name : prefix + "." + name;
    return Stream.<Class<?>>of(
            boolean.class,
            char.class,
            byte.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class)
        .filter(primitive -> primitive.getName().equals(name))
        .findAny()
        .or(() -> load(full))
        .or(() -> load(name))
        .or(() -> name.contains(".") ? Optional.empty() : load("java.lang." + name))
        .orElseThrow(
            () ->
                site.mistake(
                    "unknown-class",
                    "There is no class " + (name.matches("\\p{Ll}.*\\..*") ? name : full) + ".",
                    "Check its spelling and its package, and that it is on the class path."));
  }

  private Optional<Class<?>> load(String name) {
    return cache.computeIfAbsent(name, this::search);
  }

  /** Tries a name as it is, then with more and more of its parts as nested classes. */
  private Optional<Class<?>> search(String name) {
    String binary = name;
    while (!binary.startsWith("[")) {
      try {
        return Optional.of(Class.forName(binary, false, loader));
      } catch (ClassNotFoundException e) {
        int dot = binary.lastIndexOf('.');
        if (dot < 0) {
          break;
        }
        binary = binary.substring(0, dot) + "$" + binary.substring(dot + 1);
      }
    }
    return Optional.empty();
  }
}
