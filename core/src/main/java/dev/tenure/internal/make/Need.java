package dev.tenure.internal.make;

import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.internal.reflect.Qualifiers;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An injection point: the key that it asks for, and where it is.
 *
 * @param assisted the label of its {@code @Assisted}, which may be empty, or null if it has none
 */
public record Need(Key<?> key, Site site, @Nullable String assisted) {
  private static final String SPRING_VALUE = "org.springframework.beans.factory.annotation.Value";
  private static final Set<Class<?>> WRAPPERS =
      Set.of(Provider.class, Optional.class, List.class, Set.class, Collection.class, Map.class);

  public Need(Key<?> key, Site site) {
    this(key, site, null);
  }

  /** Reads all parameters of a member of {@code owner}'s class. */
  public static List<Need> ofParameters(Executable executable, Key<?> owner) throws Unusable {
    Type[] types = executable.getGenericParameterTypes();
    List<Need> needs = new ArrayList<>(types.length);
    if (types.length > 0) {
      Annotation[][] annotations = executable.getParameterAnnotations();
      AnnotatedType[] uses = executable.getAnnotatedParameterTypes();
      for (int i = 0; i < types.length; i++) {
        Site site = Site.parameter(i, "", executable);
        needs.add(of(owner.memberType(types[i]), annotations[i], uses[i], site));
      }
    }
    return needs;
  }

  /** Gives the next keys to a field, or to the parameters of a method or constructor. */
  public static List<Need> withKeys(Member member, Iterator<Key<?>> keys) {
    List<Need> needs = new ArrayList<>();
    if (member instanceof Executable executable) {
      for (int i = 0; i < executable.getParameterCount(); i++) {
        needs.add(new Need(keys.next(), Site.parameter(i, "", executable)));
      }
    } else {
      needs.add(new Need(keys.next(), Site.of("field ", member)));
    }
    return needs;
  }

  public static Need ofParameter(Executable executable, int position, Key<?> owner)
      throws Unusable {
    return ofParameter(
        executable, position, owner.memberType(executable.getGenericParameterTypes()[position]));
  }

  /** Reads one parameter, whose type variables the caller has replaced. */
  public static Need ofParameter(Executable executable, int position, Type type) throws Unusable {
    return of(
        type,
        executable.getParameterAnnotations()[position],
        executable.getAnnotatedParameterTypes()[position],
        Site.parameter(position, "", executable));
  }

  /** Reads what a method of {@code owner}'s class gives. */
  public static Need ofResult(Method method, Key<?> owner) throws Unusable {
    return of(
        owner.memberType(method.getGenericReturnType()),
        method.getAnnotations(),
        method.getAnnotatedReturnType(),
        Site.of("the result of ", method));
  }

  static Need ofField(Field field, Key<?> owner) throws Unusable {
    return of(
        owner.memberType(field.getGenericType()),
        field.getAnnotations(),
        field.getAnnotatedType(),
        Site.of("field ", field));
  }

  private static Need of(Type type, Annotation[] declared, AnnotatedType use, Site site)
      throws Unusable {
    if (Types.hasVariable(type)) {
      throw new Unusable(
          "The type "
              + Types.name(type)
              + " of "
              + site
              + " has a type variable that nothing determines.",
          "Use a key with the full type, such as new Key<Repo<User>>() {}.");
    }
    Key<?> plain = Key.of(type);
    Key<?> key = plain;
    String assisted = null;
    for (Annotation annotation : withTypeAnnotations(declared, use)) {
      Class<? extends Annotation> kind = annotation.annotationType();
      if (isAssisted(kind)) {
        assisted = label(annotation);
      } else if (Qualifiers.isQualifier(kind)) {
        Key<?> qualified = plain.qualifiedBy(annotation);
        if (!key.equals(plain) && !key.equals(qualified)) {
          throw new Unusable(
              "There is more than one qualifier on " + site + ".", "Keep one of them.");
        }
        key = qualified;
      } else if (kind.getName().equals(SPRING_VALUE)) {
        throw new Unusable(
            "There is @Value on " + site + ", which Tenure does not read.",
            "Bind the value under a name, and use @Named.");
      }
    }
    return new Need(key, site, assisted);
  }

  /** A qualifier on what a wrapper holds, as in {@code Provider<@Replica Db>}, is the point's. */
  private static List<Annotation> withTypeAnnotations(Annotation[] declared, AnnotatedType use) {
    List<Annotation> all = new ArrayList<>(Arrays.asList(declared));
    for (AnnotatedType at = use; at != null; at = wrapped(at)) {
      Collections.addAll(all, at.getAnnotations());
    }
    return all;
  }

  private static @Nullable AnnotatedType wrapped(AnnotatedType type) {
    if (type instanceof AnnotatedWildcardType wildcard) {
      return wildcard.getAnnotatedUpperBounds()[0];
    } else if (type instanceof AnnotatedParameterizedType generic
        && WRAPPERS.contains(Types.raw(type.getType()))) {
      AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
      return arguments[arguments.length - 1];
    }
    return null;
  }

  static boolean isAssisted(Class<? extends Annotation> type) {
    String name = type.getName();
    return name.equals("com.google.inject.assistedinject.Assisted")
        || name.equals("dagger.assisted.Assisted");
  }

  private static String label(Annotation assisted) {
    try {
      return (String) assisted.annotationType().getMethod("value").invoke(assisted);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Returns this point with the key that a dialect gives its parameter, if any. */
  Need keyedBy(Dialect dialect) {
    Parameter parameter = site.parameter();
    Key<?> given = parameter == null ? null : dialect.keyOf(parameter).orElse(null);
    return given == null ? this : new Need(given, site.nullable());
  }

  boolean isQualified() {
    return key.qualifierType().isPresent();
  }

  Need qualifiedBy(Annotation qualifier) {
    return new Need(key.qualifiedBy(qualifier), site, assisted);
  }

  boolean has(Annotation qualifier) {
    return key.equals(key.qualifiedBy(qualifier));
  }
}
