package dev.tenure.guice.internal;

import com.google.inject.Key;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.util.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts between Guice's keys and Tenure's. */
final class Keys {
  private Keys() {}

  /** Returns the key that a native class would ask for, or null if it could not. */
  static dev.tenure.@Nullable Key<?> toTenure(Key<?> key) {
    dev.tenure.Key<?> plain = dev.tenure.Key.of(key.getTypeLiteral().getType());
    Class<? extends Annotation> qualifier = key.getAnnotationType();
    if (qualifier == null) {
      return plain;
    } else if (key.getAnnotation() instanceof Named named) {
      return plain.named(named.value());
    } else if (qualifier == Tag.class
        || qualifier.getName().startsWith("com.google.inject.internal.")) {
      return null;
    }
    try {
      return key.hasAttributes()
          ? plain.qualifiedBy(key.getAnnotation())
          : plain.qualifiedBy(qualifier);
    } catch (IllegalArgumentException anyInstanceOfTheAnnotation) {
      return null;
    }
  }

  static Key<?> toGuice(dev.tenure.Key<?> key) {
    Key<?> plain = Key.get(key.type());
    if (key.name().isPresent()) {
      return plain.withAnnotation(Names.named(key.name().get()));
    } else if (key.qualifier().isPresent()) {
      return plain.withAnnotation(key.qualifier().get());
    }
    return key.qualifierType().isPresent()
        ? plain.withAnnotation(key.qualifierType().get())
        : plain;
  }

  /** Returns an equal key that is safe to keep: an anonymous subclass holds the code around it. */
  static <T> Key<T> plain(Key<T> key) {
    return key.getClass() == Key.class ? key : key.ofType(key.getTypeLiteral());
  }

  static Key<?> providerOf(Key<?> key) {
    return key.ofType(Types.providerOf(key.getTypeLiteral().getType()));
  }

  static Key<?> tagged(Key<?> key, String text) {
    return key.withAnnotation(new Unique(text));
  }

  /** Returns a key that equals no other, and says in the graph what it stands for. */
  static dev.tenure.Key<?> unique(Node node, Type type, String role) {
    String qualifier =
        node.key.getAnnotation() instanceof Tag tag ? tag.value() : Labels.qualifier(node.key);
    String text =
        Stream.of(qualifier, node.environment.name, role)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return dev.tenure.Key.of(type).qualifiedBy(new Unique(text));
  }

  @SuppressWarnings("BadAnnotationImplementation") // It is meant to equal only itself.
  private static final class Unique implements Tag {
    private final String text;

    Unique(String text) {
      this.text = text;
    }

    @Override
    public String value() {
      return text;
    }

    @Override
    public Class<Tag> annotationType() {
      return Tag.class;
    }

    @Override
    public String toString() {
      return "@Tag(" + text + ")";
    }
  }
}
