package dev.tenure.internal.run.failure;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.ResolveException;
import dev.tenure.internal.make.Unusable;
import dev.tenure.internal.reflect.Types;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words for what can go wrong at run time. */
public final class Refusals {
  private static final String BREAK_THE_LOOP =
      "Look one of these up later, after construction, through a Provider.";

  private Refusals() {}

  public static Unwinding nullResult(Key<?> key) {
    return of(
        "null",
        "The factory of " + key + " returned null.",
        "Return an object or throw; bind an Optional for one that may be absent.");
  }

  public static Unwinding absent(Key<?> key) {
    return of(
            "absent",
            key + " is absent: its factory returned null.",
            "Use find, an Optional or a @Nullable injection point.")
        .through(key);
  }

  public static IllegalStateException scopeClosed() {
    return new IllegalStateException("The scope is closed: its request or unit of work has ended.");
  }

  public static IllegalStateException scopeFailed(@Nullable Throwable cause) {
    return new IllegalStateException("The scope has failed, so it cannot succeed.", cause);
  }

  public static Unwinding wrongResult(Key<?> key, Object made) {
    return of(
        "wrong-type",
        "The factory of "
            + key
            + " returned "
            + Types.name(made.getClass())
            + ", which is not of that type.",
        "Return a subtype.");
  }

  public static Unwinding closed(boolean scope) {
    return scope
        ? of(
            "closed",
            "The scope is closed, so it builds nothing more.",
            "Finish the work before its request ends, or open a scope of its own.")
        : of(
            "closed",
            "The container is closed, so it builds nothing more.",
            "Finish the work before closing the container.");
  }

  public static Unwinding notSupplied(Key<?> key) {
    return of(
            "not-supplied",
            key + " is supplied by the scope, but this scope was not given one.",
            "Call Scope.set before it is needed.")
        .through(key);
  }

  /** A key needs a scope where there is none, perhaps because a singleton is being built. */
  public static Unwinding scopeless(Key<?> key, @Nullable Key<?> singleton) {
    if (singleton != null) {
      return of(
              "captive",
              singleton
                  + " (SINGLETON) would keep "
                  + key
                  + ", which belongs to a request, after that request ends.",
              "Ask for it through a Provider each time it is used, not while "
                  + singleton
                  + " is built.")
          .through(key);
    }
    return of(
            "no-scope",
            key + " belongs to a request, but no scope is current here.",
            "Resolve it from a Scope, or carry the scope to this thread with Scope.wrap.")
        .through(key);
  }

  public static Problem scopeBypassed(Key<?> key) {
    return new Problem(
        "outside-scope",
        "The container built a second "
            + key
            + " while a scope was current, which nothing commits or closes.",
        List.of(),
        "Resolve it from container.currentScope(), or through an injected Provider.");
  }

  public static Problem executorLeftRunning(Key<?> key) {
    return new Problem(
        "ignored",
        "The executor from the factory of "
            + key
            + " is not shut down, though from JDK 19 on it would be.",
        List.of(),
        "Add unowned() if it is shared, or else in(SINGLETON) or in(PER_HTTP_REQUEST).");
  }

  public static Problem builtAfterSuccess(Key<?> key) {
    return new Problem(
        "ignored",
        key + " was built after its scope had succeeded, so its onSuccess hook never ran.",
        List.of(),
        "Build it before succeed(), or call succeed() again.");
  }

  public static Unwinding cycle(Key<?> key) {
    return of("cycle", key + " needs itself in order to be built.", BREAK_THE_LOOP).through(key);
  }

  public static Unwinding cycleAcrossThreads(List<Key<?>> loop) {
    Key<?> first = loop.get(0);
    String path = loop.stream().map(key -> key + " -> ").collect(Collectors.joining()) + first;
    return new Unwinding(
            new Problem(
                "cycle",
                first + " needs itself in order to be built, by threads that wait for each other.",
                List.of(path),
                BREAK_THE_LOOP),
            null)
        .through(first);
  }

  public static Unwinding interrupted(Key<?> key) {
    return new Unwinding(
            new Problem(
                "failed",
                "The thread was interrupted while another was building " + key + ".",
                List.of(),
                ""),
            new InterruptedException())
        .through(key);
  }

  public static ResolveException unusable(Unusable reason, Key<?> key) {
    return new ResolveException(reason.problem(List.of()), List.of(key), null);
  }

  private static Unwinding of(String code, String claim, String fix) {
    return new Unwinding(new Problem(code, claim, List.of(), fix), null);
  }
}
