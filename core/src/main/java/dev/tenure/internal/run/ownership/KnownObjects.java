package dev.tenure.internal.run.ownership;

import static java.util.Objects.requireNonNull;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A set of objects by identity, which keeps none of them alive. They are grouped by class, so that
 * asking about a request's new object seldom takes an identity hash. Safe for use by many threads.
 */
final class KnownObjects {
  private final Map<Class<?>, Set<Identity>> byClass = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  void add(Object object) {
    while (collected.poll() instanceof Identity gone) {
      gone.set.remove(gone);
    }
    Set<Identity> set = byClass.get(object.getClass());
    if (set == null) {
      byClass.putIfAbsent(object.getClass(), ConcurrentHashMap.newKeySet(1));
      set = requireNonNull(byClass.get(object.getClass()));
    }
    set.add(new Identity(object, set, collected));
  }

  void remove(Object object) {
    Set<Identity> set = byClass.get(object.getClass());
    if (set != null) {
      set.remove(new Identity(object, set, null));
    }
  }

  boolean contains(Object object) {
    Set<Identity> set = byClass.get(object.getClass());
    return set != null && set.contains(new Identity(object, set, null));
  }

  private static final class Identity extends WeakReference<Object> {
    final Set<Identity> set;
    private final int hash;

    Identity(Object object, Set<Identity> set, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      this.set = set;
      this.hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object object = get();
      return other == this
          || (object != null && other instanceof Identity identity && identity.refersTo(object));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
