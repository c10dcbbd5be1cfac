package dev.tenure.internal.fuse;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * The body of one method (JVMS 4.7.3), in the few instructions that fusing needs. Every local is a
 * reference.
 */
final class Code {
  private static final int ACONST_NULL = 0x01;
  private static final int SIPUSH = 0x11;
  private static final int LDC_W = 0x13;
  private static final int ALOAD = 0x19;
  private static final int AALOAD = 0x32;
  private static final int ASTORE = 0x3a;
  private static final int DUP = 0x59;
  private static final int ARETURN = 0xb0;
  private static final int RETURN = 0xb1;
  private static final int GETSTATIC = 0xb2;
  private static final int PUTSTATIC = 0xb3;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int INVOKESTATIC = 0xb8;
  private static final int INVOKEINTERFACE = 0xb9;
  private static final int NEW = 0xbb;
  private static final int ATHROW = 0xbf;
  private static final int CHECKCAST = 0xc0;
  private static final int IFNULL = 0xc6;
  private static final int IFNONNULL = 0xc7;
  private static final int FULL_FRAME = 255;
  private static final int OBJECT_VARIABLE = 7;

  private final ConstantPool pool;
  private final Class<?> firstLocal;
  private final Bytes code = new Bytes();
  private final Bytes handlers = new Bytes();
  private final Bytes frames = new Bytes();
  private int frameCount;
  private int lastFrame = -1;
  private int locals = 2;

  Code(ConstantPool pool, Class<?> firstLocal) {
    this.pool = pool;
    this.firstLocal = firstLocal;
  }

  static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  int position() {
    return code.size();
  }

  Code load(int local) {
    code.u1(ALOAD).u1(local);
    return this;
  }

  Code store(int local) {
    locals = Math.max(locals, local + 1);
    code.u1(ASTORE).u1(local);
    return this;
  }

  Code pushNull() {
    code.u1(ACONST_NULL);
    return this;
  }

  Code pushString(String value) {
    return op(LDC_W, pool.string(value));
  }

  Code pushClass(Class<?> type) {
    return op(LDC_W, pool.type(internalName(type)));
  }

  /** Replaces the array on the stack by one of its elements. */
  Code element(int index) {
    op(SIPUSH, index);
    code.u1(AALOAD);
    return this;
  }

  Code cast(Class<?> type) {
    return op(CHECKCAST, pool.type(internalName(type)));
  }

  Code getStatic(int field) {
    return op(GETSTATIC, field);
  }

  Code putStatic(int field) {
    return op(PUTSTATIC, field);
  }

  Code call(Class<?> owner, String name, MethodType type) {
    return op(
        INVOKEVIRTUAL, pool.method(internalName(owner), name, type.toMethodDescriptorString()));
  }

  Code callStatic(String owner, String name, MethodType type) {
    return op(INVOKESTATIC, pool.method(owner, name, type.toMethodDescriptorString()));
  }

  /** Calls a method of any kind. */
  Code call(Method method) {
    Class<?> owner = method.getDeclaringClass();
    String descriptor =
        MethodType.methodType(method.getReturnType(), method.getParameterTypes())
            .toMethodDescriptorString();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    if (!owner.isInterface()) {
      return op(
          isStatic ? INVOKESTATIC : INVOKEVIRTUAL,
          pool.method(internalName(owner), method.getName(), descriptor));
    }
    op(
        isStatic ? INVOKESTATIC : INVOKEINTERFACE,
        pool.interfaceMethod(internalName(owner), method.getName(), descriptor));
    if (!isStatic) {
      code.u1(1 + method.getParameterCount()).u1(0);
    }
    return this;
  }

  /** Pushes a new object twice: once for its constructor, and once to keep. */
  Code pushNew(Class<?> type) {
    op(NEW, pool.type(internalName(type)));
    code.u1(DUP);
    return this;
  }

  Code callConstructor(Class<?> owner, MethodType type) {
    return op(
        INVOKESPECIAL, pool.method(internalName(owner), "<init>", type.toMethodDescriptorString()));
  }

  /** Each jump goes forward, to where its result is given to {@link #land}. */
  int jumpIfNull() {
    return jump(IFNULL);
  }

  int jumpIfNotNull() {
    return jump(IFNONNULL);
  }

  private int jump(int opcode) {
    int at = position();
    op(opcode, 0);
    return at;
  }

  /** Ends a jump here, with an empty stack and the locals up to {@code lastLive} in use. */
  Code land(int jump, int lastLive) {
    code.setU2(jump + 1, position() - jump);
    frame(lastLive, false);
    return this;
  }

  Code returnValue() {
    code.u1(ARETURN);
    return this;
  }

  Code returnVoid() {
    code.u1(RETURN);
    return this;
  }

  Code throwValue() {
    code.u1(ATHROW);
    return this;
  }

  /** Sends all that is thrown in a range to the {@link #handler} that begins here. */
  Code guard(int from, int to) {
    if (from < to) {
      handlers.u2(from).u2(to).u2(position()).u2(0);
    }
    return this;
  }

  Code handler(int throwableLocal) {
    frame(0, true);
    return store(throwableLocal);
  }

  /** Writes the Code attribute. */
  void writeTo(Bytes out) {
    // No method pushes more than its locals and the few operands of one call.
    Bytes body = new Bytes().u2(locals + 6).u2(locals).u4(code.size()).append(code);
    body.u2(handlers.size() / 8).append(handlers).u2(1);
    body.u2(pool.text("StackMapTable")).u4(2 + frames.size()).u2(frameCount).append(frames);
    out.u2(pool.text("Code")).u4(body.size()).append(body);
  }

  private void frame(int objectLocals, boolean throwableOnStack) {
    frames.u1(FULL_FRAME).u2(position() - lastFrame - 1).u2(1 + objectLocals);
    variable(firstLocal);
    for (int i = 0; i < objectLocals; i++) {
      variable(Object.class);
    }
    frames.u2(throwableOnStack ? 1 : 0);
    if (throwableOnStack) {
      variable(Throwable.class);
    }
    lastFrame = position();
    frameCount++;
  }

  private void variable(Class<?> type) {
    frames.u1(OBJECT_VARIABLE).u2(pool.type(internalName(type)));
  }

  private Code op(int opcode, int operand) {
    code.u1(opcode).u2(operand);
    return this;
  }
}
