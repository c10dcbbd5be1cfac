package dev.tenure.internal.make;

import dev.tenure.Key;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a class the Jakarta way: constructor, then members, then {@code @PostConstruct}. */
public final class ConstructorMaker extends Maker {
  private final Constructor<?> constructor;
  private final Members members;
  private final List<Need> needs;
  private final Destructor destructor;

  private ConstructorMaker(Key<?> key) throws Unusable {
    constructor = Access.open(Constructors.choose(key.rawType()));
    Hierarchy hierarchy = new Hierarchy(key.rawType());
    members = Members.withPostConstruct(key, hierarchy);
    destructor = new Destructor(key.rawType(), hierarchy.callbacks(Mark.PRE_DESTROY));
    needs = new InjectionPoints(key.rawType(), key).ofConstructor(constructor);
    needs.addAll(members.needs());
  }

  public static ConstructorMaker of(Key<?> key) throws Unusable {
    return new ConstructorMaker(key);
  }

  /** The constructor's parameters, then the members'. */
  public List<Need> needs() {
    return needs;
  }

  public Constructor<?> constructor() {
    return constructor;
  }

  public Destructor destructor() {
    return destructor;
  }

  @Override
  public Object make(@Nullable Object[] inputs) throws Throwable {
    int count = constructor.getParameterCount();
    Object made;
    try {
      made =
          constructor.newInstance(count == inputs.length ? inputs : Arrays.copyOf(inputs, count));
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    try {
      members.inject(made, inputs, count);
    } catch (Throwable failure) {
      abandon(failure, made);
    }
    return made;
  }

  @Override
  public @Nullable Executable member(int arity) {
    return members.isEmpty() ? constructor : null;
  }

  @Override
  public MethodHandle handle(int arity) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    int count = constructor.getParameterCount();
    MethodHandle construct =
        lookup
            .unreflectConstructor(constructor)
            .asFixedArity()
            .asType(MethodType.genericMethodType(count));
    if (members.isEmpty()) {
      return construct;
    }
    // Each of these takes the new object, then all inputs.
    MethodType shape = MethodType.genericMethodType(1 + arity);
    List<MethodHandle> actions = members.handles(shape, 1 + count);
    MethodHandle finish =
        MethodHandles.permuteArguments(MethodHandles.identity(Object.class), shape, 0);
    for (int i = actions.size() - 1; i >= 0; i--) {
      finish = MethodHandles.foldArguments(finish, actions.get(i));
    }
    if (destructor.closer() != Destructor.Closer.NONE) {
      MethodType type = MethodType.methodType(Object.class, Throwable.class, Object.class);
      finish =
          MethodHandles.catchException(
              finish, Throwable.class, lookup.findStatic(ConstructorMaker.class, "abandon", type));
    }
    return MethodHandles.foldArguments(finish, construct);
  }

  /** The constructor may have opened something, though the object never became ready. */
  static Object abandon(Throwable failure, Object made) throws Throwable {
    try (AutoCloseable unused = () -> Destructor.Closer.of(made.getClass()).close(made)) {
      throw failure;
    }
  }
}
