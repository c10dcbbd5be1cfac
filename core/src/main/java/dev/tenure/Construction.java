package dev.tenure;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a class is built, as a bridge to another framework has read it. Tenure calls the constructor,
 * then injects the members in order, and reads none of their annotations but {@code @Nullable}.
 *
 * @param constructor the constructor to call
 * @param members the instance fields to set and methods to call
 * @param keys one for each of the constructor's parameters, then for each field or parameter of the
 *     members
 * @param afterMembers if not null, is given the object once its members are injected
 * @param lifetime the lifetime, unless the binding states one
 * @param lifeCycle whether {@code @PostConstruct}, {@code @PreDestroy} and {@code close()} are
 *     called
 */
public record Construction(
    Constructor<?> constructor,
    List<Member> members,
    List<Key<?>> keys,
    @Nullable Consumer<Object> afterMembers,
    Lifetime lifetime,
    boolean lifeCycle) {

  /** Checks that the members are the class's, and that each injection point has one key. */
  public Construction {
    members = List.copyOf(members);
    keys = List.copyOf(keys);
    requireNonNull(lifetime, "lifetime");
    int points = constructor.getParameterCount();
    for (Member member : members) {
      if (member instanceof Constructor<?>
          || Modifier.isStatic(member.getModifiers())
          || !member.getDeclaringClass().isAssignableFrom(constructor.getDeclaringClass())) {
        throw new IllegalArgumentException(
            member + " is no instance member of " + constructor.getName() + ".");
      }
      points += member instanceof Method method ? method.getParameterCount() : 1;
    }
    if (points != keys.size()) {
      throw new IllegalArgumentException(
          constructor.getName() + " needs " + points + " keys, not " + keys.size() + ".");
    }
  }
}
