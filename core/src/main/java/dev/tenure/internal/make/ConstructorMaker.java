package dev.tenure.internal.make;

import dev.tenure.Construction;
import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Subclasser;
import dev.tenure.internal.reflect.Types;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds a class the Jakarta way: constructor, then members, then {@code @PostConstruct}. */
public final class ConstructorMaker extends Maker {
  private final Constructor<?> constructor;

  /** What is called: {@link #constructor}, or that of a subclass. */
  private final Constructor<?> called;

  private final Members members;
  private final List<Need> needs;
  private final Destructor destructor;
  private final @Nullable Lifetime described;

  private ConstructorMaker(
      Constructor<?> constructor,
      Constructor<?> called,
      Members members,
      List<Need> needs,
      Destructor destructor,
      @Nullable Lifetime described) {
    this.constructor = constructor;
    this.called = called;
    this.members = members;
    this.needs = needs;
    this.destructor = destructor;
    this.described = described;
  }

  public static ConstructorMaker of(Key<?> key) throws Unusable {
    Constructor<?> constructor = Access.open(Constructors.choose(key.rawType()));
    Hierarchy hierarchy = new Hierarchy(key.rawType());
    Members members = Members.withPostConstruct(key, hierarchy);
    Destructor destructor = new Destructor(key.rawType(), hierarchy.callbacks(Mark.PRE_DESTROY));
    List<Need> needs = new InjectionPoints(key.rawType(), key).ofConstructor(constructor);
    needs.addAll(members.needs());
    return new ConstructorMaker(constructor, constructor, members, needs, destructor, null);
  }

  public static ConstructorMaker of(Construction how) throws Unusable {
    Constructor<?> constructor = Access.open(how.constructor());
    Iterator<Key<?>> keys = how.keys().iterator();
    List<Need> needs = Need.withKeys(constructor, keys);
    Members members = Members.of(how, keys);
    needs.addAll(members.needs());
    Destructor destructor =
        how.lifeCycle() ? Destructor.of(constructor.getDeclaringClass()) : Destructor.NONE;
    return new ConstructorMaker(
        constructor, constructor, members, needs, destructor, how.lifetime());
  }

  /** Returns a maker with what a dialect adds to any class. */
  public ConstructorMaker with(Dialect dialect) {
    List<Need> all = new ArrayList<>(needs);
    all.replaceAll(need -> need.keyedBy(dialect));
    Consumer<Object> action = dialect.afterMembers(constructor.getDeclaringClass()).orElse(null);
    Members more = members.with(all.subList(called.getParameterCount(), all.size()), action);
    return new ConstructorMaker(constructor, called, more, all, destructor, described);
  }

  /** Returns a maker that constructs a subclass instead. */
  public ConstructorMaker with(Subclasser.Subclass subclass) throws Unusable {
    Constructor<?> own = subclass.constructor();
    int count = called.getParameterCount();
    if (!called.getDeclaringClass().isAssignableFrom(own.getDeclaringClass())
        || own.getParameterCount() != count + subclass.keys().size()) {
      throw new Unusable(
          Site.name(own) + " cannot stand in for " + Site.name(called) + ".",
          "Give a subclass's constructor that takes the same parameters, then one for each key.");
    }
    List<Need> all = new ArrayList<>(needs);
    Site site = Site.of("added by the subclass of ", Types.name(constructor.getDeclaringClass()));
    for (Key<?> key : subclass.keys()) {
      all.add(count++, new Need(key, site));
    }
    return new ConstructorMaker(constructor, Access.open(own), members, all, destructor, described);
  }

  /** Returns a maker that only calls the constructor. */
  public ConstructorMaker withoutMembers() {
    List<Need> own = needs.subList(0, called.getParameterCount());
    return new ConstructorMaker(constructor, called, Members.NONE, own, destructor, described);
  }

  public List<OneMember> members() {
    return members.oneByOne();
  }

  /** The constructor's parameters, then a subclass's, then the members'. */
  public List<Need> needs() {
    return needs;
  }

  /** The constructor of the class as it was written. */
  public Constructor<?> constructor() {
    return constructor;
  }

  public Constructor<?> called() {
    return called;
  }

  /** The lifetime, if the class was described and not read. */
  public @Nullable Lifetime describedLifetime() {
    return described;
  }

  public Destructor destructor() {
    return destructor;
  }

  @Override
  public Object make(@Nullable Object[] inputs) throws Throwable {
    int count = called.getParameterCount();
    Object made;
    try {
      made = called.newInstance(count == inputs.length ? inputs : Arrays.copyOf(inputs, count));
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    try {
      members.inject(made, inputs, count);
    } catch (Throwable failure) {
      if (destructor.closer() == Destructor.Closer.NONE) {
        throw failure;
      }
      abandon(failure, made);
    }
    return made;
  }

  @Override
  public @Nullable Executable member(int arity) {
    return members.isEmpty() ? called : null;
  }

  @Override
  public MethodHandle handle(int arity) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    int count = called.getParameterCount();
    MethodHandle construct =
        lookup
            .unreflectConstructor(called)
            .asFixedArity()
            .asType(MethodType.genericMethodType(count));
    if (members.isEmpty()) {
      return construct;
    }
    // This takes the new object, then all inputs.
    MethodHandle finish = members.handle(MethodType.genericMethodType(1 + arity), 1 + count);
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
