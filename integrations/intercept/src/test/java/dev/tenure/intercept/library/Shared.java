package dev.tenure.intercept.library;

/** A class of a loader that outlives the applications that intercept it. */
public class Shared {
  @Audited
  String name() {
    return "shared";
  }

  public String describe() {
    return name();
  }
}
