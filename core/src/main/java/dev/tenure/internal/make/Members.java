package dev.tenure.internal.make;

import dev.tenure.Construction;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.internal.reflect.Types;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code @Inject} fields and methods of a class, in Jakarta's order. As a maker, it takes their
 * needs and then the object to fill, which it returns.
 */
public final class Members extends Maker {
  /** Fields, methods, and {@link Consumer}s of the object. */
  private final List<Object> members = new ArrayList<>();

  private final List<Need> needs = new ArrayList<>();

  /** How many of the members, at their end, are {@code @PostConstruct} methods. */
  private int callbacks;

  static final Members NONE = new Members();

  private Members() {}

  public static Members ofInstance(Key<?> key) throws Unusable {
    return ofInstance(key, new Hierarchy(key.rawType()));
  }

  public static Members withPostConstruct(Key<?> key) throws Unusable {
    return withPostConstruct(key, new Hierarchy(key.rawType()));
  }

  static Members withPostConstruct(Key<?> key, Hierarchy hierarchy) throws Unusable {
    Members found = ofInstance(key, hierarchy);
    found.addCallbacks(hierarchy);
    return found;
  }

  private void addCallbacks(Hierarchy hierarchy) throws Unusable {
    List<Method> found = hierarchy.callbacks(Mark.POST_CONSTRUCT);
    members.addAll(found);
    callbacks = found.size();
  }

  /** Returns these members with other needs, and perhaps an action before the callbacks. */
  Members with(List<Need> others, @Nullable Consumer<Object> action) {
    Members more = new Members();
    more.members.addAll(members);
    if (action != null) {
      more.members.add(members.size() - callbacks, action);
    }
    more.needs.addAll(others);
    more.callbacks = callbacks;
    return more;
  }

  private static Members ofInstance(Key<?> key, Hierarchy hierarchy) throws Unusable {
    Members found = new Members();
    for (int level = 0; level < hierarchy.classes().size(); level++) {
      found.add(key, hierarchy, level, false);
    }
    return found;
  }

  /** The described members, which take the rest of the keys. */
  static Members of(Construction how, Iterator<Key<?>> keys) throws Unusable {
    Members found = new Members();
    for (Member member : how.members()) {
      found.members.add(
          member instanceof Method method ? Access.open(method) : Access.open((Field) member));
      found.needs.addAll(Need.withKeys(member, keys));
    }
    if (how.afterMembers() != null) {
      found.members.add(how.afterMembers());
    }
    if (how.lifeCycle()) {
      found.addCallbacks(new Hierarchy(how.constructor().getDeclaringClass()));
    }
    return found;
  }

  /** The static members that one class declares itself. */
  public static Members ofStatic(Class<?> type) throws Unusable {
    Members found = new Members();
    Hierarchy hierarchy = new Hierarchy(type);
    found.add(Key.of(type), hierarchy, hierarchy.classes().size() - 1, true);
    return found;
  }

  private void add(Key<?> key, Hierarchy hierarchy, int level, boolean statics) throws Unusable {
    Class<?> type = hierarchy.classes().get(level);
    InjectionPoints points = null;
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == statics && Mark.INJECT.isOn(field)) {
        if (Modifier.isFinal(field.getModifiers())) {
          throw new Unusable(
              Site.name(field) + " has @Inject, but is final.",
              "Take it as a constructor parameter, or remove final.");
        }
        members.add(Access.open(field));
        points = points == null ? new InjectionPoints(type, key) : points;
        needs.add(points.ofField(field));
      }
    }
    for (Method method : hierarchy.methods(level, Mark.INJECT)) {
      if (Modifier.isStatic(method.getModifiers()) == statics) {
        members.add(Access.open(method));
        points = points == null ? new InjectionPoints(type, key) : points;
        needs.addAll(points.ofMethod(method));
      }
    }
  }

  /** Returns a warning if a factory's result has members that its key's class does not. */
  public static List<Problem> missedIn(Class<?> actual, Key<?> key) {
    List<String> missed = new ArrayList<>();
    for (Class<?> type : new Hierarchy(actual).classes()) {
      if (!type.isAssignableFrom(key.rawType())) {
        Stream.<Member>concat(
                Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods()))
            .filter(member -> !member.isSynthetic() && !Modifier.isStatic(member.getModifiers()))
            .filter(
                member ->
                    Mark.INJECT.isSpeltOn((AnnotatedElement) member)
                        || Mark.POST_CONSTRUCT.isSpeltOn((AnnotatedElement) member))
            .map(Site::name)
            .sorted()
            .forEach(missed::add);
      }
    }
    return missed.isEmpty()
        ? List.of()
        : List.of(
            new Problem(
                "ignored",
                "injectMembers() fills the members of "
                    + key
                    + ", but the factory returned "
                    + Types.name(actual)
                    + ", which has more.",
                missed,
                "Bind that class to the factory, and " + key + " to that class."));
  }

  public List<Need> needs() {
    return needs;
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  @Override
  public @Nullable Object make(@Nullable Object[] inputs) throws Throwable {
    Object target = inputs[inputs.length - 1];
    inject(target, inputs, 0);
    return target;
  }

  @SuppressWarnings("unchecked") // A construction's consumer takes any object.
  void inject(@Nullable Object target, @Nullable Object[] inputs, int from) throws Throwable {
    for (Object member : members) {
      if (member instanceof Method method) {
        int to = from + method.getParameterCount();
        MethodMaker.call(method, target, Arrays.copyOfRange(inputs, from, to));
        from = to;
      } else if (member instanceof Field field) {
        field.set(target, inputs[from++]);
      } else {
        ((Consumer<Object>) member).accept(target);
      }
    }
  }

  /** Returns a maker for each member. */
  List<OneMember> oneByOne() {
    List<OneMember> all = new ArrayList<>(members.size());
    int from = 0;
    for (Object member : members) {
      int count =
          member instanceof Method method
              ? method.getParameterCount()
              : member instanceof Field ? 1 : 0;
      Members one = new Members();
      one.members.add(member);
      one.needs.addAll(needs.subList(from, from + count));
      all.add(new OneMember(one));
      from += count;
    }
    return all;
  }

  /** Returns a handle that fills and returns its first argument, from those at {@code from} on. */
  MethodHandle handle(MethodType shape, int from) throws ReflectiveOperationException {
    List<MethodHandle> actions = actions(shape, from);
    MethodHandle all =
        MethodHandles.permuteArguments(MethodHandles.identity(Object.class), shape, 0);
    for (int i = actions.size() - 1; i >= 0; i--) {
      all = MethodHandles.foldArguments(all, actions.get(i));
    }
    return all;
  }

  private List<MethodHandle> actions(MethodType shape, int from)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    List<MethodHandle> actions = new ArrayList<>();
    for (Object member : members) {
      MethodHandle handle =
          member instanceof Method method
              ? lookup.unreflect(method).asFixedArity()
              : member instanceof Field field
                  ? lookup.unreflectSetter(field)
                  : lookup
                      .findVirtual(
                          Consumer.class, "accept", MethodType.methodType(void.class, Object.class))
                      .bindTo(member);
      actions.add(action(handle, shape, from));
      from += handle.type().parameterCount() - 1;
    }
    return actions;
  }

  /**
   * Adapts a member to take all the parameters of {@code shape} and return nothing. The first is
   * its receiver, and its own start at {@code from}.
   */
  private static MethodHandle action(MethodHandle member, MethodType shape, int from) {
    int[] positions = new int[member.type().parameterCount()];
    for (int i = 1; i < positions.length; i++) {
      positions[i] = from + i - 1;
    }
    return MethodHandles.permuteArguments(
        member.asType(member.type().generic().changeReturnType(void.class)),
        shape.changeReturnType(void.class),
        positions);
  }
}
