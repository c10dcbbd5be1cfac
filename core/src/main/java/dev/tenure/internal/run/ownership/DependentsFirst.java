package dev.tenure.internal.run.ownership;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Orders objects for their hooks and for closing. The next is always the newest that no remaining
 * object depends on. Objects on one loop depend only on the older among them.
 */
final class DependentsFirst {
  private final List<LookUp> lookUps;

  /** The objects of one binding keep their order, so only the first of each is ever a candidate. */
  private final Map<Vertex, Group> groups = new HashMap<>();

  private final NavigableSet<Group> remaining =
      new TreeSet<>((one, other) -> Integer.signum(other.first().number - one.first().number));

  DependentsFirst(List<LookUp> lookUps) {
    this.lookUps = lookUps;
  }

  /** Takes entries that are newer than all that it has had. */
  DependentsFirst add(List<Owned> newestFirst) {
    for (int i = newestFirst.size() - 1; i >= 0; i--) {
      Owned entry = newestFirst.get(i);
      Group group = groups.computeIfAbsent(entry.vertex(), vertex -> new Group(vertex, lookUps));
      if (!group.entries.isEmpty()) {
        remaining.remove(group);
      }
      group.entries.push(entry);
      remaining.add(group);
    }
    return this;
  }

  /** Removes and returns the next entry, or null if there is none. */
  @Nullable Owned poll() {
    Group group = newestThatIsFree();
    if (group == null) {
      return null;
    }
    remaining.remove(group);
    Owned next = group.entries.pop();
    if (!group.entries.isEmpty()) {
      remaining.add(group);
    }
    return next;
  }

  private @Nullable Group newestThatIsFree() {
    for (Group group : remaining) {
      if (!group.waitsForAny(remaining)) {
        return group;
      }
    }
    return null;
  }

  private static final class Group {
    final Deque<Owned> entries = new ArrayDeque<>(2);
    private final Vertex vertex;

    /** Where the paths from this binding start: at itself, and at the end of each look-up. */
    private final Map<Vertex, Vertex.Reach> starts = new HashMap<>();

    private boolean defers;
    private @Nullable Group lastWaitedFor;

    Group(Vertex vertex, Collection<LookUp> lookUps) {
      this.vertex = vertex;
      starts.put(vertex, Vertex.Reach.AT_ONCE);
      defers = vertex.defers();
      for (boolean grown = true; grown; ) {
        grown = false;
        for (LookUp lookUp : lookUps) {
          Vertex.Reach reach = reach(lookUp.from());
          if (reach != Vertex.Reach.NEVER && lookUp.deferred()) {
            reach = Vertex.Reach.LATER;
          }
          if (reach.compareTo(starts.getOrDefault(lookUp.to(), Vertex.Reach.NEVER)) > 0) {
            starts.put(lookUp.to(), reach);
            defers |= lookUp.leadsToNewer();
            grown = true;
          }
        }
      }
    }

    Owned first() {
      return entries.element();
    }

    boolean waitsForAny(Collection<Group> others) {
      if (lastWaitedFor != null && lastWaitedFor.goesBefore(this)) {
        return true;
      }
      for (Group other : others) {
        if (other != this && other.goesBefore(this)) {
          lastWaitedFor = other;
          return true;
        }
      }
      return false;
    }

    private boolean goesBefore(Group other) {
      if (entries.isEmpty()) {
        return false;
      }
      return first().isNewerThan(other.first().number)
          ? reach(other.vertex) != Vertex.Reach.NEVER
          : defers
              && reach(other.vertex) == Vertex.Reach.LATER
              && other.reach(vertex) == Vertex.Reach.NEVER;
    }

    private Vertex.Reach reach(Vertex target) {
      Vertex.Reach strongest = Vertex.Reach.NEVER;
      for (Map.Entry<Vertex, Vertex.Reach> start : starts.entrySet()) {
        Vertex.Reach rest = start.getKey().reach(target);
        if (rest != Vertex.Reach.NEVER) {
          if (rest == Vertex.Reach.LATER || start.getValue() == Vertex.Reach.LATER) {
            return Vertex.Reach.LATER;
          }
          strongest = rest;
        }
      }
      return strongest;
    }
  }
}
