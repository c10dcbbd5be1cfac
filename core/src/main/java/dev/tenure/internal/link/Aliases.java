package dev.tenure.internal.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives each alias what it takes from its target: a lifetime, unless it states one, and absence.
 */
final class Aliases {
  private Aliases() {}

  static void settle(List<Node> nodes) {
    Set<Node> unsettled = new HashSet<>();
    for (Node node : nodes) {
      if (node.aliasTarget() != null) {
        unsettled.add(node);
      }
    }
    for (Node start : nodes) {
      Deque<Node> run = new ArrayDeque<>();
      for (Node alias = start; unsettled.remove(alias); alias = alias.edges.get(0).to()) {
        run.push(alias);
      }
      for (Node alias : run) {
        Node target = alias.edges.get(0).to();
        if (requireNonNull(alias.declaration()).lifetime() == null) {
          alias.lifetime = target.lifetime;
        }
        if (target.absence.compareTo(alias.absence) > 0) {
          alias.absence = target.absence;
          alias.whenNeeded = target.whenNeeded;
        }
      }
    }
  }
}
