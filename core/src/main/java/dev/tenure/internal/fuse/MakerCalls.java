package dev.tenure.internal.fuse;

import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.PassOn;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the call of user code. What generated code may name is called directly; the rest goes
 * through a method handle, which ends up as fast but takes the JIT compiler longer.
 */
final class MakerCalls {
  private MakerCalls() {}

  /** Pushes a maker's result, with its inputs in the locals from {@code first} on. */
  static Code push(HiddenClass target, Code code, Maker maker, int first, int count)
      throws ReflectiveOperationException {
    if (maker instanceof PassOn) {
      return code.load(first);
    }
    Executable member = maker.member(count);
    if (member != null && canName(member)) {
      return direct(target, code, member, maker.receiver(), first);
    }
    MethodType type = MethodType.genericMethodType(count);
    code.getStatic(target.constant(maker.handle(count).asType(type), MethodHandle.class));
    for (int i = 0; i < count; i++) {
      code.load(first + i);
    }
    return code.call(MethodHandle.class, "invokeExact", type);
  }

  private static Code direct(
      HiddenClass target, Code code, Executable member, @Nullable Object receiver, int local) {
    Class<?> owner = member.getDeclaringClass();
    Class<?>[] parameters = member.getParameterTypes();
    if (member instanceof Method && !Modifier.isStatic(member.getModifiers())) {
      (receiver == null
              ? code.load(local++)
              : code.getStatic(target.constant(receiver, Object.class)))
          .cast(owner);
    }
    // With no check between allocation and constructor, the JIT compiler drops the GC's barriers.
    for (int i = 0; i < parameters.length; i++) {
      code.load(local + i).cast(parameters[i]).store(local + i);
    }
    if (member instanceof Constructor<?>) {
      code.pushNew(owner);
    }
    for (int i = 0; i < parameters.length; i++) {
      code.load(local + i);
    }
    if (member instanceof Method method) {
      return method.getReturnType() == void.class
          ? code.call(method).pushNull()
          : code.call(method);
    }
    return code.callConstructor(owner, MethodType.methodType(void.class, parameters));
  }

  private static boolean canName(Executable member) {
    Class<?> result = member instanceof Method method ? method.getReturnType() : void.class;
    return Modifier.isPublic(member.getModifiers())
        && canName(member.getDeclaringClass())
        && (result == void.class || canName(result))
        && Arrays.stream(member.getParameterTypes()).allMatch(MakerCalls::canName);
  }

  private static boolean canName(Class<?> type) {
    Module own = MakerCalls.class.getModule();
    if (type.isPrimitive()
        || type.isArray()
        || !Modifier.isPublic(type.getModifiers())
        || !type.getModule().isExported(type.getPackageName(), own)) {
      return false;
    }
    own.addReads(type.getModule());
    try {
      return Class.forName(type.getName(), false, MakerCalls.class.getClassLoader()) == type;
    } catch (ClassNotFoundException | LinkageError inAnotherLoader) {
      return false;
    }
  }
}
