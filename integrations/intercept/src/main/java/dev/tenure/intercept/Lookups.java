package dev.tenure.intercept;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.jar.asm.Opcodes;

/** Gets the access that it takes to define a hidden class beside a user's class. */
final class Lookups {
  private Lookups() {}

  static Lookup in(Class<?> type) throws ReflectiveOperationException {
    Module own = Lookups.class.getModule();
    if (!type.getModule().isOpen(type.getPackageName(), own)) {
      throw Problems.closedPackage(type);
    }
    own.addReads(type.getModule());
    Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    if (lookup.hasFullPrivilegeAccess()) {
      return lookup;
    }
    // From another module or loader, an open package admits only ordinary classes.
    Method local = resident(lookup).getDeclaredMethod("lookup");
    local.setAccessible(true);
    return MethodHandles.privateLookupIn(type, (Lookup) local.invoke(null));
  }

  /** Returns the package's one class that gives its own lookup. It refers only to the JDK. */
  private static Class<?> resident(Lookup lookup) throws ReflectiveOperationException {
    String place = lookup.lookupClass().getPackageName();
    String name = (place.isEmpty() ? "" : place + ".") + "$TenureLookup";
    byte[] bytes =
        new ByteBuddy(ClassFileVersion.JAVA_V17)
            .subclass(Object.class, ConstructorStrategy.Default.NO_CONSTRUCTORS)
            .name(name)
            .modifiers(Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC)
            .defineMethod("lookup", Lookup.class, Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
            .intercept(MethodCall.invoke(MethodHandles.class.getMethod("lookup")))
            .make()
            .getBytes();
    // Looking for it first could find a parent loader's, in a package of the same name.
    try {
      return lookup.defineClass(bytes);
    } catch (LinkageError alreadyDefined) {
      return lookup.findClass(name);
    }
  }
}
