package dev.tenure;

import org.jspecify.annotations.Nullable;

/**
 * The shapes of the lambdas that Tenure calls, all of which may throw checked exceptions. {@code
 * OfN} takes N arguments and returns a result; {@code DoN} returns nothing. {@code X} is what the
 * lambda throws.
 */
public final class Fn {
  private Fn() {}

  /** A function of no arguments. */
  @FunctionalInterface
  public interface Of0<R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply() throws X;
  }

  /** A function of one argument. */
  @FunctionalInterface
  public interface Of1<A, R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply(A a) throws X;
  }

  /** A function of two arguments. */
  @FunctionalInterface
  public interface Of2<A, B, R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply(A a, B b) throws X;
  }

  /** A function of three arguments. */
  @FunctionalInterface
  public interface Of3<A, B, C, R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply(A a, B b, C c) throws X;
  }

  /** A function of four arguments. */
  @FunctionalInterface
  public interface Of4<A, B, C, D, R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply(A a, B b, C c, D d) throws X;
  }

  /** A function of five arguments. */
  @FunctionalInterface
  public interface Of5<A, B, C, D, E, R extends @Nullable Object, X extends Exception> {
    /** Computes the result. */
    R apply(A a, B b, C c, D d, E e) throws X;
  }

  /** An action on one argument. */
  @FunctionalInterface
  public interface Do1<A, X extends Exception> {
    /** Performs the action. */
    void accept(A a) throws X;
  }

  /** An action on two arguments. */
  @FunctionalInterface
  public interface Do2<A, B, X extends Exception> {
    /** Performs the action. */
    void accept(A a, B b) throws X;
  }

  /** An action on three arguments. */
  @FunctionalInterface
  public interface Do3<A, B, C, X extends Exception> {
    /** Performs the action. */
    void accept(A a, B b, C c) throws X;
  }

  /** An action on four arguments. */
  @FunctionalInterface
  public interface Do4<A, B, C, D, X extends Exception> {
    /** Performs the action. */
    void accept(A a, B b, C c, D d) throws X;
  }

  /** An action on five arguments. */
  @FunctionalInterface
  public interface Do5<A, B, C, D, E, X extends Exception> {
    /** Performs the action. */
    void accept(A a, B b, C c, D d, E e) throws X;
  }
}
