package dev.tenure.config.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import dev.tenure.config.internal.support.Adapters;
import dev.tenure.config.internal.support.Conversions;
import dev.tenure.config.internal.support.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Copies the support classes that a generated wiring needs into it, so that it runs with core
 * alone. JavaPoet writes an empty class for each, whose place the real source then takes.
 */
final class Support {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import ([\\w.$]+\\.([\\w$]+));\n");

  /** Strings, characters and comments, which are left alone, or in group 1 a type's simple name. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*+\"|'\"'|//.*|(?s:/\\*.*?\\*/)|(?<![\\w.])([A-Z]\\w*)");

  private final ClassName host;
  private final Set<Class<?>> needed = new LinkedHashSet<>();

  Support(ClassName host) {
    this.host = host;
  }

  /** Tells whether a class that holds the support classes cannot have a name. */
  static boolean reserves(String name) {
    Pattern declaration = Pattern.compile("(class|record) " + Pattern.quote(name) + "\\b");
    return Stream.of(Parameters.class, Conversions.class, Adapters.class)
        .anyMatch(type -> declaration.matcher(source(type)).find());
  }

  ClassName parameters() {
    needed.addAll(List.of(Parameters.class, Conversions.class));
    return host.nestedClass(Parameters.class.getSimpleName());
  }

  ClassName adapters() {
    needed.add(Adapters.class);
    return host.nestedClass(Adapters.class.getSimpleName());
  }

  boolean hasParameters() {
    return needed.contains(Parameters.class);
  }

  List<TypeSpec> placeholders() {
    return needed.stream()
        .map(
            type ->
                TypeSpec.classBuilder(type.getSimpleName()).addModifiers(Modifier.PRIVATE).build())
        .toList();
  }

  /**
   * Fills in the placeholders of a file.
   *
   * @param used the application's classes in it, whose simple names may hide the JDK's
   */
  String fill(String file, Set<Class<?>> used) {
    Map<String, String> taken = imports(file);
    Set<String> imports = new TreeSet<>(taken.values());
    used.stream()
        .filter(
            type ->
                type.getEnclosingClass() == null
                    && type.getPackageName().equals(host.packageName()))
        .forEach(type -> taken.putIfAbsent(type.getSimpleName(), type.getName()));
    taken.put(host.simpleName(), host.canonicalName());

    String result = file;
    for (Class<?> type : needed) {
      String source =
          source(type)
              .replace("@Nullable ", "")
              .replace("import org.jspecify.annotations.Nullable;\n", "");
      Map<String, String> own = imports(source);
      own.entrySet().stream()
          .filter(e -> !taken.containsKey(e.getKey()))
          .map(Map.Entry::getValue)
          .forEach(imports::add);
      String body =
          source
              .substring(source.indexOf("\n/**") + 1)
              .replaceFirst("(?m)^public final class", "private static final class");
      String nested =
          qualify(body, own, taken)
              .lines()
              .map(line -> line.isEmpty() ? "\n" : "  " + line + "\n")
              .collect(Collectors.joining());
      result =
          result.replace("\n  private class " + type.getSimpleName() + " {\n  }\n", "\n" + nested);
    }
    String block =
        imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return result.replaceFirst("(?m)(?:^import .*\n)++", Matcher.quoteReplacement(block));
  }

  /** Writes out the names that mean something else in the generated file. */
  private static String qualify(String body, Map<String, String> own, Map<String, String> taken) {
    return TOKEN
        .matcher(body)
        .replaceAll(
            token -> {
              String name = token.group(1);
              String meant =
                  name == null || !taken.containsKey(name)
                      ? null
                      : own.getOrDefault(name, inJavaLang(name) ? "java.lang." + name : null);
              return Matcher.quoteReplacement(
                  meant == null || meant.equals(taken.get(name)) ? token.group() : meant);
            });
  }

  private static boolean inJavaLang(String name) {
    return Class.forName(Object.class.getModule(), "java.lang." + name) != null;
  }

  private static Map<String, String> imports(String source) {
    Map<String, String> imports = new HashMap<>();
    IMPORT.matcher(source).results().forEach(match -> imports.put(match.group(2), match.group(1)));
    return imports;
  }

  private static String source(Class<?> type) {
    try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".java")) {
      return new String(Objects.requireNonNull(in, "source").readAllBytes(), UTF_8)
          .replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
