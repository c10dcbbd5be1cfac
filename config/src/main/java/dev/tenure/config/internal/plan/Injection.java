package dev.tenure.config.internal.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;

/** What a class needs after its constructor has run. */
enum Injection {
  NOTHING,

  /** It has {@code @Inject} members or a {@code @PostConstruct} method. */
  MEMBERS,

  /** Nothing, but it mentions an optional dependency that is absent, so core cannot inspect it. */
  OPAQUE;

  private static final List<Class<? extends Annotation>> MARKS =
      List.of(Inject.class, PostConstruct.class);

  static Injection of(Class<?> type) {
    try {
      return Members.hierarchy(type).anyMatch(Injection::hasMarkedMember) ? MEMBERS : NOTHING;
    } catch (NoClassDefFoundError e) {
      if (Members.hierarchy(type).anyMatch(Injection::mayHaveMarks)) {
        throw e;
      }
      return OPAQUE;
    }
  }

  private static boolean hasMarkedMember(Class<?> type) {
    return Stream.concat(Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods()))
        .anyMatch(
            m ->
                !Modifier.isStatic(m.getModifiers())
                    && MARKS.stream().anyMatch(m::isAnnotationPresent));
  }

  /** A class file names every annotation that it uses. */
  private static boolean mayHaveMarks(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null
          || MARKS.stream()
              .map(Class::descriptorString)
              .anyMatch(new String(in.readAllBytes(), ISO_8859_1)::contains);
    } catch (IOException e) {
      return true;
    }
  }
}
