package dev.tenure;

import dev.tenure.internal.reflect.Qualifiers;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a binding is found by: a full generic type and an optional qualifier. Immutable. A primitive
 * type and its wrapper are the same key.
 *
 * <pre>{@code
 * Key.of(Transport.class)
 * Key.of(Transport.class, "audit")
 * new Key<List<String>>() {}.named("admins")
 * }</pre>
 *
 * @param <T> the type
 */
public class Key<T> {
  private final Type type;
  private final @Nullable Object qualifier;
  private final int hash;

  /** Captures the type argument of an anonymous subclass, which must have no type variables. */
  protected Key() {
    if (!(getClass().getGenericSuperclass() instanceof ParameterizedType parent)
        || parent.getRawType() != Key.class) {
      throw new IllegalArgumentException("Give the type, as in new Key<List<String>>() {}.");
    }
    this.type = Types.forKey(parent.getActualTypeArguments()[0]);
    this.qualifier = null;
    this.hash = type.hashCode();
  }

  private Key(Type type, @Nullable Object qualifier) {
    this.type = Types.forKey(type);
    this.qualifier = qualifier;
    this.hash = this.type.hashCode() + 31 * Objects.hashCode(qualifier);
  }

  /** Returns the key of a class. */
  public static <T> Key<T> of(Class<T> type) {
    return new Key<>(type, null);
  }

  /** Returns the key that {@code @Named(name)} asks for. */
  public static <T> Key<T> of(Class<T> type, String name) {
    return new Key<>(type, Objects.requireNonNull(name, "name"));
  }

  /** Returns the key that a qualifier annotation asks for, with its members at their defaults. */
  public static <T> Key<T> of(Class<T> type, Class<? extends Annotation> qualifier) {
    return new Key<>(type, Qualifiers.of(qualifier));
  }

  /** Returns the key of a reflected type, which must have no type variables. */
  public static Key<?> of(Type type) {
    return new Key<>(type, null);
  }

  /** Returns a key of this type with a name as its qualifier. */
  public final Key<T> named(String name) {
    return new Key<>(type, Objects.requireNonNull(name, "name"));
  }

  /** Returns a key of this type with a qualifier whose members are at their defaults. */
  public final Key<T> qualifiedBy(Class<? extends Annotation> qualifier) {
    return new Key<>(type, Qualifiers.of(qualifier));
  }

  /** Returns a key of this type with a qualifier whose members must match too. */
  public final Key<T> qualifiedBy(Annotation qualifier) {
    return new Key<>(type, Qualifiers.of(qualifier));
  }

  /** Returns a key of another type with this qualifier. */
  public final Key<?> withType(Type type) {
    return new Key<>(type, qualifier);
  }

  /** Returns the key of an {@code Optional} of this key's object. */
  public final Key<Optional<T>> asOptional() {
    return new Key<>(Types.parameterized(Optional.class, type), qualifier);
  }

  /** Returns the key of a {@code Provider} of this key's object. */
  public final Key<Provider<T>> asProvider() {
    return new Key<>(Types.parameterized(Provider.class, type), qualifier);
  }

  /** Returns the full generic type. */
  public final Type type() {
    return type;
  }

  /** Returns the type without its type arguments. */
  @SuppressWarnings("unchecked") // The erasure of T is a supertype of T.
  public final Class<? super T> rawType() {
    return (Class<? super T>) Types.raw(type);
  }

  /** Returns the name, if the qualifier is {@code @Named}. */
  public final Optional<String> name() {
    return qualifier instanceof String name ? Optional.of(name) : Optional.empty();
  }

  /** Returns the qualifier's annotation type. */
  public final Optional<Class<? extends Annotation>> qualifierType() {
    return qualifier == null ? Optional.empty() : Optional.of(Qualifiers.type(qualifier));
  }

  /** Returns the qualifier, if it is not a name and has a member that is not at its default. */
  public final Optional<Annotation> qualifier() {
    return qualifier instanceof Annotation annotation ? Optional.of(annotation) : Optional.empty();
  }

  /**
   * Returns the type of a field, parameter or result of this key's class or a supertype, with the
   * type variables replaced that this key determines.
   */
  public final Type memberType(Type declared) {
    return Types.resolve(declared, type);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Key<?> key
        && hash == key.hash
        && type.equals(key.type)
        && Objects.equals(qualifier, key.qualifier);
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  /** Returns the key as messages show it, such as {@code @Named("audit") Transport}. */
  @Override
  public final String toString() {
    String name = Types.name(type);
    return qualifier == null ? name : Qualifiers.name(qualifier) + " " + name;
  }
}
