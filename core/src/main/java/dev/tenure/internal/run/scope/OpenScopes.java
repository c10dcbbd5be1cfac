package dev.tenure.internal.run.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The open scopes of a container, so that it can close them first. Each thread tries a few places
 * on a cache line of its own; scopes that find none free, such as parked ones, go to a set.
 */
final class OpenScopes {
  private static final int STRIPES = 64;
  private static final int STRIPE_WIDTH = 32;
  private static final int PLACES_TRIED = 8;
  private static final int OVERFLOW = -1;

  private final AtomicReferenceArray<@Nullable LiveScope> places =
      new AtomicReferenceArray<>((STRIPES + 1) * STRIPE_WIDTH);
  private final Set<LiveScope> overflow = ConcurrentHashMap.newKeySet();

  void add(LiveScope scope, Thread thread) {
    int first = (((int) thread.getId() & (STRIPES - 1)) + 1) * STRIPE_WIDTH;
    if (!tryPlace(scope, first)) {
      addBeside(scope, first);
    }
  }

  private void addBeside(LiveScope scope, int first) {
    for (int place = first + 1; place < first + PLACES_TRIED; place++) {
      if (places.getPlain(place) == null && tryPlace(scope, place)) {
        return;
      }
    }
    scope.place = OVERFLOW;
    overflow.add(scope);
  }

  /** The scope learns its place first, since a closing container may find it there at once. */
  private boolean tryPlace(LiveScope scope, int place) {
    scope.place = place;
    return places.compareAndSet(place, null, scope);
  }

  void remove(LiveScope scope) {
    if (scope.place == OVERFLOW) {
      overflow.remove(scope);
    } else {
      places.setRelease(scope.place, null);
    }
  }

  List<LiveScope> snapshot() {
    List<LiveScope> open = new ArrayList<>(overflow);
    for (int place = places.length() - 1; place >= 0; place--) {
      LiveScope scope = places.get(place);
      if (scope != null) {
        open.add(scope);
      }
    }
    return open;
  }
}
