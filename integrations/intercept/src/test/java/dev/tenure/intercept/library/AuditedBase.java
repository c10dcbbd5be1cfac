package dev.tenure.intercept.library;

/** A superclass with a binding on a method that only its own package can override. */
public class AuditedBase {
  @Audited
  void internal() {}
}
