package dev.tenure.guice.internal;

import com.google.inject.Key;
import com.google.inject.spi.Element;
import dev.tenure.Container;
import dev.tenure.Scope;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an injector needs to know of its web application, in types that load without servlets. */
interface WebRequests {
  /** Runs the modules, and returns their elements as they are to be filed. */
  List<Element> record(Supplier<List<Element>> modules);

  /** Tells whether the web application binds a key too, so that each side keeps its own. */
  boolean isBoundByTheHost(Key<?> key);

  /** Tells whether a node gives the request, its response, its session or its parameters. */
  boolean isPartOfTheRequest(Node node);

  /**
   * Returns the scope of the request that only guice-servlet has on this thread, even if closed.
   */
  Optional<Scope> transferredScope(Container container);

  /** Runs work that needs guice-servlet to know the request, of which only Tenure may know yet. */
  @Nullable Object inGuicesContext(Engine engine, Supplier<@Nullable Object> work);

  /** Returns what gives the current request's seed for a node, or else builds the object. */
  Supplier<@Nullable Object> seededOr(Node node, Supplier<@Nullable Object> build);

  /** Notes that a seed for a node would be passed over. */
  void refuseSeeds(Node node);
}
