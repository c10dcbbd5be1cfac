package dev.tenure.internal.fuse;

import java.lang.invoke.MethodType;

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
  private static final int AASTORE = 0x53;
  private static final int DUP = 0x59;
  private static final int IFNE = 0x9a;
  private static final int ARETURN = 0xb0;
  private static final int RETURN = 0xb1;
  private static final int GETSTATIC = 0xb2;
  private static final int PUTSTATIC = 0xb3;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int INVOKESTATIC = 0xb8;
  private static final int ANEWARRAY = 0xbd;
  private static final int ATHROW = 0xbf;
  private static final int CHECKCAST = 0xc0;
  private static final int IFNULL = 0xc6;
  private static final int FULL_FRAME = 255;
  private static final int OBJECT_VARIABLE = 7;

  /** A jump over itself, one load and one return. */
  private static final int SKIP_RETURN = 6;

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

  /** Pushes an array of the locals from {@code first} on. */
  Code pushArrayOfLocals(int first, int count) {
    op(SIPUSH, count).op(ANEWARRAY, pool.type(internalName(Object.class)));
    for (int i = 0; i < count; i++) {
      code.u1(DUP);
      op(SIPUSH, i).load(first + i);
      code.u1(AASTORE);
    }
    return this;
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

  Code callSuperConstructor(Class<?> parent) {
    return op(INVOKESPECIAL, pool.method(internalName(parent), "<init>", "()V"));
  }

  /** Returns a local, unless it is null. */
  Code returnIfPresent(int local) {
    load(local).op(IFNULL, SKIP_RETURN).load(local).returnValue();
    frame(0, false);
    return this;
  }

  /** Returns a local, unless the boolean on the stack is true. The locals up to it stay live. */
  Code returnUnless(int local) {
    op(IFNE, SKIP_RETURN).load(local).returnValue();
    frame(local, false);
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

  /** Begins the handler for all that is thrown in a range, with the throwable in a local. */
  Code catchAll(int from, int to, int local) {
    handlers.u2(from).u2(to).u2(position()).u2(0);
    frame(0, true);
    return store(local);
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
