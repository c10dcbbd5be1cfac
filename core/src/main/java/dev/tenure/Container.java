package dev.tenure;

import dev.tenure.internal.plan.Blueprint;
import java.util.List;
import java.util.Optional;

/**
 * A checked graph of bindings, and the singletons built from it.
 *
 * <pre>{@code
 * Wiring wiring = b -> {
 *   b.bind(Transport.class).to(SmtpTransport.class).in(SINGLETON);
 *   b.bind(Outbox.class).in(PER_HTTP_REQUEST);
 * };
 * try (Container container = Container.of(wiring);
 *     Scope scope = container.openScope()) {
 *   scope.resolve(Outbox.class).send(message);
 *   scope.succeed();
 * }
 * }</pre>
 *
 * <p>No binding is added to a container once it is built, and it never sees a request: per-request
 * objects come from a {@link Scope}. Safe for use by many threads.
 */
public interface Container extends Resolver, AutoCloseable {
  /**
   * Checks the wirings, then injects static members and ready instances, and builds eager
   * singletons. The caller must close the container.
   *
   * @throws WiringException with every problem, before any object is built
   * @throws ResolveException if building fails; what was built has been closed
   */
  static Container of(Wiring... wirings) {
    return Blueprint.start(List.of(wirings));
  }

  /**
   * Runs the checks of {@link #of} and builds nothing, not even eager singletons.
   *
   * @throws WiringException with every problem
   */
  static Graph check(Wiring... wirings) {
    return Blueprint.check(List.of(wirings));
  }

  /**
   * Builds a container that adds to or shadows this one's bindings. It shares this one's
   * singletons, which never see its bindings; this one's other bindings do see them.
   *
   * @throws WiringException with every problem
   */
  Container child(Wiring... wirings);

  /** Returns the container that this one is a child of. */
  Optional<Container> parent();

  /**
   * Returns the scope that is {@linkplain Scope current} on this thread, if it belongs to this
   * container or a child. There is none while a singleton is being built. A bridge to another
   * framework resolves from it, so that it gets the request's own objects.
   */
  Optional<Scope> currentScope();

  /** Returns the bindings, their dependencies and the warnings as data, as they are now. */
  Graph graph();

  /**
   * Returns the plan of a call. Keep it: it is fused once it is hot.
   *
   * @throws IllegalArgumentException if the call was not given to {@link Binder#require(Call)}
   */
  Call.Invoker invoker(Call call);

  /** Counts the scopes opened on this container, nested ones too, that have not yet closed. */
  int openScopeCount();

  /**
   * Closes the child containers, then the open scopes, then the singletons, dependents first.
   * Failures are thrown as by {@link Scope#close}. A second call does nothing.
   */
  @Override
  void close();
}
