package dev.tenure.config.internal.plan;

import dev.tenure.Key;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.parse.Site;
import dev.tenure.config.internal.support.Adapters;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;

/** What one service may know of the others in its file. */
interface Catalog {
  /**
   * A service as others see it.
   *
   * @param views the types that the file says it is used as
   */
  record Entry(Type type, List<Type> views, boolean function) {
    boolean fits(Type wanted) {
      return Generics.isAssignable(wanted, type)
          || (function
              && Adapters.abstractMethod(Generics.raw(type))
                  .filter(method -> Adapters.fits(Key.of(wanted), Key.of(type), method))
                  .isPresent());
    }
  }

  /** Returns a service if its type is known already. Core checks references to all others. */
  Optional<Entry> peek(String id);

  /** Returns a service, planned now if need be, or nothing if the file has no such id. */
  Optional<Entry> resolve(String id, Site site) throws Mistake;

  /** Returns a service whose methods are to be called, which needs its type. */
  Entry receiver(String id, Site site) throws Mistake;

  /** Notes a reference that something must answer. */
  void expect(String id, Site site);
}
