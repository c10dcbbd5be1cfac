package dev.tenure.intercept.library;

/** A superclass from another package. */
public class Base {
  protected String inherited() {
    return internal();
  }

  String internal() {
    return "internal";
  }
}
