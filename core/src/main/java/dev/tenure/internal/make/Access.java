package dev.tenure.internal.make;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;

/** Makes members accessible, or says what the module system wants. */
public final class Access {
  private Access() {}

  public static <M extends AccessibleObject & Member> M open(M member) throws Unusable {
    if (member.trySetAccessible()) {
      return member;
    }
    Class<?> type = member.getDeclaringClass();
    String claim =
        "Tenure cannot reach "
            + Site.name(member)
            + ", because module "
            + type.getModule().getName()
            + " does not open "
            + type.getPackageName()
            + ".";
    if (Hierarchy.isPlatform(type)) {
      throw new Unusable(claim, "Bind it with toFactory or toInstance.");
    }
    Module tenure = Access.class.getModule();
    throw new Unusable(
        claim,
        "Add to its module-info.java: opens "
            + type.getPackageName()
            + (tenure.isNamed() ? " to " + tenure.getName() : "")
            + ";");
  }
}
