package dev.tenure.guice.internal;

import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.ElementSource;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Guice's keys, members and sources as Tenure's messages spell them. */
final class Labels {
  private static final Pattern PACKAGE = Pattern.compile("\\b([a-z_]\\w*\\.)+(\\w+\\$)*(?=[A-Z])");

  private Labels() {}

  static String of(Key<?> key) {
    String qualifier = qualifier(key);
    return (qualifier.isEmpty() ? "" : qualifier + " ") + of(key.getTypeLiteral());
  }

  static String of(TypeLiteral<?> type) {
    return PACKAGE.matcher(type.toString()).replaceAll("");
  }

  static String qualifier(Key<?> key) {
    Class<? extends Annotation> type = key.getAnnotationType();
    if (type == null) {
      return "";
    } else if (key.getAnnotation() instanceof Named named) {
      return "@Named(\"" + named.value().replace("\n", "\\n").replace("\r", "\\r") + "\")";
    }
    String text = key.hasAttributes() ? String.valueOf(key.getAnnotation()) : "";
    boolean plain = !text.contains("(") || type.getName().startsWith("com.google.inject.internal.");
    return "@" + type.getSimpleName() + (plain ? "" : text.substring(text.indexOf('(')));
  }

  static String of(Member member) {
    String owner = member.getDeclaringClass().getSimpleName();
    if (!(member instanceof Executable executable)) {
      return owner + "." + member.getName();
    }
    return Stream.of(executable.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(
            Collectors.joining(
                ", ",
                member instanceof Method ? owner + "." + member.getName() + "(" : owner + "(",
                ")"));
  }

  static String site(Dependency<?> dependency) {
    Member member = dependency.getInjectionPoint().getMember();
    return member instanceof Field
        ? "field " + of(member)
        : "parameter " + (dependency.getParameterIndex() + 1) + " of " + of(member);
  }

  static String source(Object source) {
    Object place = source instanceof ElementSource of ? of.getDeclaringSource() : source;
    if (place instanceof StackTraceElement frame && frame.getFileName() != null) {
      return frame.getFileName() + ":" + frame.getLineNumber();
    } else if (place instanceof Member member) {
      return member.getDeclaringClass().getSimpleName() + "." + member.getName() + "()";
    }
    return place instanceof Class<?> type ? type.getSimpleName() : String.valueOf(place);
  }
}
