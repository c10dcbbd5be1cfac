package dev.tenure.internal.make;

import dev.tenure.internal.reflect.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** Where a dependency is injected. The words are put together only for a message. */
public final class Site {
  private final int position;
  private final String role;
  private final Object place;
  private final boolean nullable;

  private Site(int position, String role, Object place, boolean nullable) {
    this.nullable = nullable;
    this.position = position;
    this.role = role;
    this.place = place;
  }

  /** Reads as {@code role} and then {@code place}: a member, or anything with a toString. */
  public static Site of(String role, Object place) {
    return new Site(-1, role, place, false);
  }

  public static Site parameter(int position, String role, Object place) {
    return new Site(position, role, place, false);
  }

  /** Returns this point as one that takes null, whatever its annotations. */
  Site nullable() {
    return new Site(position, role, place, true);
  }

  public boolean isParameter() {
    return position >= 0;
  }

  /** Tells whether the point has any library's run-time {@code @Nullable}. */
  public boolean isNullable() {
    if (nullable) {
      return true;
    } else if (place instanceof Field field) {
      return saysNullable(field) || saysNullable(field.getAnnotatedType());
    }
    Parameter parameter = parameter();
    return parameter != null
        && (saysNullable(parameter) || saysNullable(parameter.getAnnotatedType()));
  }

  @Nullable Parameter parameter() {
    return place instanceof Executable executable && position >= 0
        ? executable.getParameters()[position]
        : null;
  }

  public static boolean mayReturnNull(Method method) {
    return saysNullable(method) || saysNullable(method.getAnnotatedReturnType());
  }

  private static boolean saysNullable(AnnotatedElement element) {
    for (Annotation annotation : element.getAnnotations()) {
      String name = annotation.annotationType().getSimpleName();
      if (name.equals("Nullable") || name.equals("CheckForNull")) {
        return true;
      }
    }
    return false;
  }

  public static String name(Member member) {
    String owner = Types.name(member.getDeclaringClass());
    if (member instanceof Constructor<?> constructor) {
      return owner + "(" + Types.names(constructor.getGenericParameterTypes()) + ")";
    }
    String name = owner + "." + member.getName();
    return member instanceof Method method
        ? name + "(" + Types.names(method.getGenericParameterTypes()) + ")"
        : name;
  }

  @Override
  public String toString() {
    String where = role + (place instanceof Member member ? name(member) : place);
    return position < 0 ? where : "parameter " + (position + 1) + " of " + where;
  }
}
