package dev.tenure.internal.fuse;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A class under construction whose constants are live objects. They become {@code static final}
 * fields, which the JIT compiler folds. The class is hidden, so it unloads when its instance goes.
 */
final class HiddenClass {
  static final String NAME = "dev/tenure/internal/fuse/Fused";

  private static final int MAGIC = 0xCAFEBABE;
  private static final int JAVA_17 = 61;

  private final Class<?> parent;
  private final ConstantPool pool = new ConstantPool();
  private final Bytes fields = new Bytes();
  private final Bytes methods = new Bytes();
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> constantFields = new IdentityHashMap<>();
  private final Code initializer = new Code(pool, Object.class);
  private int methodCount;

  HiddenClass(Class<?> parent) {
    this.parent = parent;
    String handles = Code.internalName(MethodHandles.class);
    initializer
        .callStatic(handles, "lookup", MethodType.methodType(MethodHandles.Lookup.class))
        .pushString("_")
        .pushClass(Object[].class)
        .callStatic(
            handles,
            "classData",
            MethodType.methodType(
                Object.class, MethodHandles.Lookup.class, String.class, Class.class))
        .cast(Object[].class)
        .store(0);
  }

  Code newCode(Class<?> firstLocal) {
    return new Code(pool, firstLocal);
  }

  /** Returns the field that holds an object. Its type is the same wherever it is used. */
  int constant(Object value, Class<?> type) {
    Integer field = constantFields.get(value);
    if (field == null) {
      String name = "c" + constants.size();
      fields
          .u2(Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)
          .u2(pool.text(name))
          .u2(pool.text(type.descriptorString()))
          .u2(0);
      field = pool.field(NAME, name, type.descriptorString());
      initializer.load(0).element(constants.size()).cast(type).putStatic(field);
      constants.add(value);
      constantFields.put(value, field);
    }
    return field;
  }

  void method(int modifiers, String name, MethodType type, Code code) {
    methods.u2(modifiers).u2(pool.text(name)).u2(pool.text(type.toMethodDescriptorString())).u2(1);
    code.writeTo(methods);
    methodCount++;
  }

  /** Defines the class, and returns its one instance. */
  Object instantiate() throws ReflectiveOperationException {
    MethodType none = MethodType.methodType(void.class);
    method(Modifier.STATIC, "<clinit>", none, initializer.returnVoid());
    method(
        Modifier.PUBLIC,
        "<init>",
        none,
        newCode(parent).load(0).callConstructor(parent, none).returnVoid());
    Bytes body =
        new Bytes()
            .u2(Modifier.PUBLIC | Modifier.FINAL)
            .u2(pool.type(NAME))
            .u2(pool.type(Code.internalName(parent)))
            .u2(0);
    body.u2(constants.size()).append(fields).u2(methodCount).append(methods).u2(0);
    Bytes file = new Bytes().u4(MAGIC).u2(0).u2(JAVA_17);
    pool.writeTo(file);
    return MethodHandles.lookup()
        .defineHiddenClassWithClassData(file.append(body).toArray(), constants.toArray(), true)
        .lookupClass()
        .getConstructor()
        .newInstance();
  }
}
