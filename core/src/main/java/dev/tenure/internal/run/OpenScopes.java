package dev.tenure.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The open scopes of a container, so that it can close them first. Each thread tries a few places
 * on a cache line of its own; scopes that find none free, such as parked ones, go to a set.
 */
final class OpenScopes {
  private static final int STRIPES = 64;
  private static final int STRIPE_WIDTH = 32;
  private static final int PLACES_TRIED = 8;
  private static final int OVERFLOW = -1;

  private final Object[] places = new Object[(STRIPES + 1) * STRIPE_WIDTH];
  private final Set<LiveScope> overflow = ConcurrentHashMap.newKeySet();

  void add(LiveScope scope, Thread thread) {
    int first = (((int) thread.getId() & (STRIPES - 1)) + 1) * STRIPE_WIDTH;
    if (!tryPlace(scope, first)) {
      addBeside(scope, first);
    }
  }

  private void addBeside(LiveScope scope, int first) {
    for (int place = first + 1; place < first + PLACES_TRIED; place++) {
      if (places[place] == null && tryPlace(scope, place)) {
        return;
      }
    }
    scope.place = OVERFLOW;
    overflow.add(scope);
  }

  /** The scope learns its place first, since a closing container may find it there at once. */
  private boolean tryPlace(LiveScope scope, int place) {
    scope.place = place;
    return Slots.compareAndSet(places, place, null, scope);
  }

  void remove(LiveScope scope) {
    if (scope.place == OVERFLOW) {
      overflow.remove(scope);
    } else {
      Slots.release(places, scope.place, null);
    }
  }

  List<LiveScope> snapshot() {
    List<LiveScope> open = new ArrayList<>(overflow);
    for (int place = places.length - 1; place >= 0; place--) {
      if (Slots.read(places, place) instanceof LiveScope scope) {
        open.add(scope);
      }
    }
    return open;
  }
}
