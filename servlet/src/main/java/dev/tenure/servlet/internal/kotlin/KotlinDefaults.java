package dev.tenure.servlet.internal.kotlin;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The twin that Kotlin compiles for a member with default arguments. After the member's parameters
 * it takes a bit for each that is left out, and one unused object.
 */
public record KotlinDefaults(Executable member, Executable twin) {
  /** An argument that is to have its default. */
  public static final Object OMITTED = new Object();

  /** Returns null if the member has no twin that Tenure may call. */
  public static @Nullable KotlinDefaults of(Executable member) {
    Class<?> owner = member.getDeclaringClass();
    List<Class<?>> types = new ArrayList<>(List.of(member.getParameterTypes()));
    types.addAll(Collections.nCopies(masks(member), int.class));
    List<Executable> candidates = new ArrayList<>();
    if (member instanceof Method) {
      types.add(0, owner);
      // An interface's may be in its DefaultImpls.
      Stream.concat(Stream.of(owner), Stream.of(owner.getDeclaredClasses()))
          .flatMap(each -> Stream.of(each.getDeclaredMethods()))
          .filter(each -> each.getName().equals(member.getName() + "$default"))
          .forEach(candidates::add);
    } else {
      Collections.addAll(candidates, owner.getDeclaredConstructors());
    }
    for (Executable twin : candidates) {
      if (twin.isSynthetic()
          && twin.getParameterCount() == types.size() + 1
          && List.of(twin.getParameterTypes()).subList(0, types.size()).equals(types)
          && twin.trySetAccessible()) {
        return new KotlinDefaults(member, twin);
      }
    }
    return null;
  }

  private static int masks(Executable member) {
    return (member.getParameterCount() + Integer.SIZE - 1) / Integer.SIZE;
  }

  /** Returns the arguments with a zero or null for each that is omitted. */
  public static @Nullable Object[] blanked(Executable member, @Nullable Object[] arguments) {
    @Nullable Object[] values = arguments.clone();
    for (int i = 0; i < values.length; i++) {
      if (values[i] == OMITTED) {
        values[i] = Array.get(Array.newInstance(member.getParameterTypes()[i], 1), 0);
      }
    }
    return values;
  }

  /** Calls the member with arguments of which any may be {@link #OMITTED}. */
  public @Nullable Object call(@Nullable Object receiver, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    List<@Nullable Object> all = new ArrayList<>(Arrays.asList(blanked(member, arguments)));
    int[] masks = new int[masks(member)];
    for (int i = 0; i < arguments.length; i++) {
      masks[i / Integer.SIZE] |= arguments[i] == OMITTED ? 1 << (i % Integer.SIZE) : 0;
    }
    Arrays.stream(masks).forEach(all::add);
    all.add(null);
    if (twin instanceof Method method) {
      all.add(0, receiver);
      return method.invoke(null, all.toArray());
    }
    return ((Constructor<?>) twin).newInstance(all.toArray());
  }
}
