package dev.tenure.intercept;

import static net.bytebuddy.matcher.ElementMatchers.definedMethod;
import static net.bytebuddy.matcher.ElementMatchers.is;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.ModifierAdjustment;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.modifier.SynchronizationState;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.VisibilityBridgeStrategy;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.ExceptionMethod;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.bytecode.ByteCodeAppender;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.implementation.bytecode.collection.ArrayFactory;
import net.bytebuddy.implementation.bytecode.constant.NullConstant;
import net.bytebuddy.implementation.bytecode.member.FieldAccess;
import net.bytebuddy.implementation.bytecode.member.MethodInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodReturn;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import net.bytebuddy.jar.asm.ConstantDynamic;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * Writes a subclass's bytes. In source it would read:
 *
 * <pre>{@code
 * class Orders$$Intercepted extends Orders {
 *   private final transient Object[] interceptors;
 *
 *   Orders$$Intercepted(Store store, Object timing) {
 *     super(store);
 *     interceptors = new Object[] {timing};
 *   }
 *
 *   int place(Order order) {
 *     return (int) CLASS_DATA[0].invokeExact(this, interceptors, new Object[] {order});
 *   }
 * }
 * }</pre>
 */
final class SubclassWriter {
  private static final String FIELD = "$interceptors";
  private static final TypeDescription.Generic OBJECT =
      TypeDescription.ForLoadedType.of(Object.class).asGenericType();
  private static final Handle CLASS_DATA_AT =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(MethodHandles.class),
          "classDataAt",
          MethodType.methodType(
                  Object.class, MethodHandles.Lookup.class, String.class, Class.class, int.class)
              .toMethodDescriptorString(),
          false);

  private SubclassWriter() {}

  /** The class data must start with a {@link Chain#entry} for each of the methods. */
  static byte[] write(
      Constructor<?> constructor, String suffix, int interceptors, List<Method> methods) {
    Class<?> type = constructor.getDeclaringClass();
    List<Class<?>> parameters = new ArrayList<>(List.of(constructor.getParameterTypes()));
    parameters.addAll(Collections.nCopies(interceptors, Object.class));
    DynamicType.Builder<?> subclass =
        new ByteBuddy(ClassFileVersion.JAVA_V17)
            .with(TypeValidation.DISABLED)
            .with(VisibilityBridgeStrategy.Default.NEVER)
            .subclass(type, ConstructorStrategy.Default.NO_CONSTRUCTORS)
            .name(type.getName() + suffix)
            .modifiers((type.getModifiers() & Modifier.PUBLIC) | Opcodes.ACC_SYNTHETIC)
            .attribute(AnnotationCopies.of(type))
            // The original method takes the lock; an interceptor that waits must not hold it.
            .visit(new ModifierAdjustment().withMethodModifiers(SynchronizationState.PLAIN))
            .defineField(
                FIELD,
                Object[].class,
                Modifier.PRIVATE | Modifier.FINAL | Modifier.TRANSIENT | Opcodes.ACC_SYNTHETIC)
            .defineConstructor(Modifier.PUBLIC)
            .withParameters(parameters)
            .intercept(new Implementation.Simple(construct(constructor)));
    Set<Method> unwritten = new LinkedHashSet<>(methods);
    for (int i = 0; i < methods.size(); i++) {
      Method method = methods.get(i);
      int index = i;
      ByteCodeAppender body =
          (code, context, override) -> {
            unwritten.remove(method);
            return callChain(index, context, override).apply(code, context, override);
          };
      subclass =
          subclass
              .method(definedMethod(is(method)))
              .intercept(new Implementation.Simple(body))
              .attribute(AnnotationCopies.of(method));
    }
    byte[] bytes = refusingSerialization(subclass, type).make().getBytes();
    for (Method method : unwritten) {
      throw Problems.thrown(
          Problems.NOT_INTERCEPTED,
          "A subclass of "
              + Problems.name(type)
              + " cannot override "
              + Problems.name(method)
              + ".",
          "Make the types in its signature public, or override it in " + Problems.name(type) + ".");
    }
    return bytes;
  }

  private static ByteCodeAppender construct(Constructor<?> original) {
    return (code, context, own) -> {
      List<StackManipulation> loads = new ArrayList<>();
      own.getParameters().forEach(parameter -> loads.add(MethodVariableAccess.load(parameter)));
      int count = original.getParameterCount();
      return new ByteCodeAppender.Simple(
              MethodVariableAccess.loadThis(),
              new StackManipulation.Compound(loads.subList(0, count)),
              MethodInvocation.invoke(new MethodDescription.ForLoadedConstructor(original)),
              MethodVariableAccess.loadThis(),
              ArrayFactory.forType(OBJECT).withValues(loads.subList(count, loads.size())),
              field(context).write(),
              MethodReturn.VOID)
          .apply(code, context, own);
    };
  }

  private static ByteCodeAppender callChain(
      int index, Implementation.Context context, MethodDescription override) {
    List<StackManipulation> arguments = new ArrayList<>();
    for (ParameterDescription parameter : override.getParameters()) {
      arguments.add(
          new StackManipulation.Compound(
              MethodVariableAccess.load(parameter), convert(parameter.getType(), OBJECT)));
    }
    return new ByteCodeAppender.Simple(
        new LoadEntry(index),
        MethodVariableAccess.loadThis(),
        MethodVariableAccess.loadThis(),
        field(context).read(),
        arguments.isEmpty()
            ? NullConstant.INSTANCE
            : ArrayFactory.forType(OBJECT).withValues(arguments),
        new InvokeEntry(),
        convert(OBJECT, override.getReturnType()),
        MethodReturn.of(override.getReturnType()));
  }

  private static StackManipulation convert(
      TypeDescription.Generic from, TypeDescription.Generic to) {
    return Assigner.DEFAULT.assign(from.asRawType(), to.asRawType(), Assigner.Typing.DYNAMIC);
  }

  private static FieldAccess.Defined field(Implementation.Context context) {
    return FieldAccess.forField(context.getInstrumentedType().getDeclaredFields().getOnly());
  }

  /** Without this, writing would succeed, and only reading would fail to find the class. */
  private static DynamicType.Builder<?> refusingSerialization(
      DynamicType.Builder<?> subclass, Class<?> type) {
    if (!Serializable.class.isAssignableFrom(type)
        || new Methods(type).all().stream().anyMatch(SubclassWriter::replacesOnWriting)) {
      return subclass;
    }
    return subclass
        .defineMethod("writeReplace", Object.class, Modifier.PRIVATE | Opcodes.ACC_SYNTHETIC)
        .intercept(
            ExceptionMethod.throwing(
                NotSerializableException.class,
                Problems.name(type)
                    + " is intercepted, so it cannot be serialized. Give it a protected"
                    + " writeReplace() that returns a plain object."));
  }

  private static boolean replacesOnWriting(Method method) {
    return method.getName().equals("writeReplace")
        && method.getParameterCount() == 0
        && Methods.isVirtual(method);
  }

  private static final class LoadEntry extends StackManipulation.AbstractBase {
    private final int index;

    LoadEntry(int index) {
      this.index = index;
    }

    @Override
    public Size apply(MethodVisitor code, Implementation.Context context) {
      code.visitLdcInsn(
          new ConstantDynamic(
              ConstantDescs.DEFAULT_NAME,
              Type.getDescriptor(MethodHandle.class),
              CLASS_DATA_AT,
              index));
      return new Size(1, 1);
    }
  }

  private static final class InvokeEntry extends StackManipulation.AbstractBase {
    @Override
    public Size apply(MethodVisitor code, Implementation.Context context) {
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          Type.getInternalName(MethodHandle.class),
          "invokeExact",
          Chain.ENTRY.toMethodDescriptorString(),
          false);
      return new Size(-Chain.ENTRY.parameterCount(), 0);
    }
  }
}
