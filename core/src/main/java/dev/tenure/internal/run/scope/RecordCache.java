package dev.tenure.internal.run.scope;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * JDK 17 remembers, in static method handles, the types of the last record whose {@code equals},
 * {@code hashCode} or {@code toString} it linked. If that record is an application's or Tenure's,
 * the application's class loader outlives its undeploy.
 */
final class RecordCache {
  private RecordCache() {}

  /** Links the three methods once more, for a class of the JDK's. */
  static void forget() {
    if (Runtime.version().feature() > 17 || !mayBeUnloaded()) {
      return;
    }
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle component =
          lookup.findVirtual(String.class, "trim", MethodType.methodType(String.class));
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(
            lookup, method, MethodHandle.class, String.class, "trim", component);
      }
    } catch (Throwable e) {
      System.getLogger("dev.tenure")
          .log(System.Logger.Level.DEBUG, "The JDK's cache of record methods stays as it is.", e);
    }
  }

  private static boolean mayBeUnloaded() {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    return !system.equals(RecordCache.class.getClassLoader())
        || !system.equals(Thread.currentThread().getContextClassLoader());
  }
}
