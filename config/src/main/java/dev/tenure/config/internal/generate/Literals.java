package dev.tenure.config.internal.generate;

import com.palantir.javapoet.CodeBlock;
import dev.tenure.config.internal.parse.Problems.Mistake;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes constants as Java. */
final class Literals {
  /** Far enough below a class file's 65,535 bytes for one string. */
  private static final int CHUNK = 16_000;

  /** Some Java, and its static type. */
  record Literal(CodeBlock code, Class<?> type) {}

  private Literals() {}

  /** Returns a constant's literal, if it has a natural one. */
  static Optional<Literal> of(@Nullable Object value, Uses uses) throws Mistake {
    if (value instanceof Enum<?> constant) {
      Class<?> type = constant.getDeclaringClass();
      Stream.of(type.getFields())
          .filter(f -> f.getName().equals(constant.name()))
          .forEach(uses::noteDeprecation);
      return literal(type, "$T.$L", uses.bare(type), constant.name());
    } else if (value instanceof String text) {
      return literal(String.class, "$L", text(text));
    } else if (value instanceof Boolean) {
      return literal(boolean.class, "$L", value);
    } else if (value instanceof Integer) {
      return literal(int.class, "$L", value);
    } else if (value instanceof Long) {
      return literal(long.class, "$LL", value);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      return literal(double.class, "$L", value);
    } else if (value instanceof Float number && Float.isFinite(number)) {
      return literal(float.class, "$Lf", value);
    } else if (value instanceof Duration duration) {
      return duration.toNanosPart() == 0
          ? literal(Duration.class, "$T.ofSeconds($LL)", Duration.class, duration.toSeconds())
          : literal(Duration.class, "$T.parse($S)", Duration.class, duration);
    } else if (value instanceof Temporal) {
      return literal(value.getClass(), "$T.parse($S)", value.getClass(), value);
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      return literal(value.getClass(), "new $T($S)", value.getClass(), value);
    } else if (value instanceof URI) {
      return literal(URI.class, "$T.create($L)", URI.class, text(value.toString()));
    } else if (value instanceof Path) {
      return literal(
          Path.class,
          "$T.of($L)",
          Path.class,
          text(value.toString().replace(File.separatorChar, '/')));
    }
    return Optional.empty();
  }

  static CodeBlock text(String text) {
    if (text.length() <= CHUNK) {
      return CodeBlock.of("$S", text);
    }
    List<CodeBlock> chunks = new ArrayList<>();
    for (int start = 0; start < text.length(); start += CHUNK) {
      chunks.add(text(text.substring(start, Math.min(text.length(), start + CHUNK))));
    }
    return CodeBlock.of("$T.join(\"\",$W$L)", String.class, list(chunks));
  }

  /** Joins expressions with commas, at which a long line may break. */
  static CodeBlock list(List<CodeBlock> items) {
    return CodeBlock.join(items, ",$W");
  }

  private static Optional<Literal> literal(Class<?> type, String format, Object... arguments) {
    return Optional.of(new Literal(CodeBlock.of(format, arguments), type));
  }
}
