package dev.tenure.internal.run.ownership;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Orders objects for their hooks and for closing. The next is always the newest that no remaining
 * object depends on. Objects on one loop depend only on the older among them.
 */
final class DependentsFirst {
  private DependentsFirst() {}

  static List<Owned> sort(List<Owned> newestFirst, Collection<LookUp> lookUps) {
    // The objects of one binding keep their order, so only the first of each is ever a candidate.
    Map<Vertex, Group> groups = new HashMap<>();
    for (int position = 0; position < newestFirst.size(); position++) {
      groups
          .computeIfAbsent(newestFirst.get(position).vertex(), vertex -> new Group(vertex, lookUps))
          .positions
          .add(position);
    }
    NavigableSet<Group> remaining = new TreeSet<>(Comparator.comparingInt(Group::position));
    remaining.addAll(groups.values());
    List<Owned> sorted = new ArrayList<>(newestFirst.size());
    while (!remaining.isEmpty()) {
      Group next = firstFree(remaining);
      remaining.remove(next);
      sorted.add(newestFirst.get(next.positions.remove()));
      if (!next.positions.isEmpty()) {
        remaining.add(next);
      }
    }
    return sorted;
  }

  private static Group firstFree(NavigableSet<Group> remaining) {
    for (Group group : remaining) {
      if (!group.waitsForAny(remaining)) {
        return group;
      }
    }
    throw new AssertionError("The order has no loops, so one object is always free.");
  }

  private static final class Group {
    final Queue<Integer> positions = new ArrayDeque<>();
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
          if (reach.compareTo(starts.getOrDefault(lookUp.to(), Vertex.Reach.NEVER)) > 0) {
            starts.put(lookUp.to(), reach);
            defers |= lookUp.to().defers();
            grown = true;
          }
        }
      }
    }

    int position() {
      return positions.element();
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
      if (positions.isEmpty()) {
        return false;
      }
      return position() < other.position()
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
