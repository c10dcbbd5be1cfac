package dev.tenure.internal.link;

import dev.tenure.internal.declare.Declaration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives each alias that states no lifetime its target's, so that its hooks run once per object. */
final class AliasLifetimes {
  private AliasLifetimes() {}

  static void settle(List<Node> nodes) {
    Set<Node> unsettled = new HashSet<>();
    for (Node node : nodes) {
      Declaration declaration = node.declaration();
      if (node.aliasTarget() != null && declaration != null && declaration.lifetime() == null) {
        unsettled.add(node);
      }
    }
    for (Node start : nodes) {
      Deque<Node> run = new ArrayDeque<>();
      Node end = start;
      while (unsettled.remove(end)) {
        run.add(end);
        end = end.edges.get(0).to();
      }
      for (Node alias : run) {
        alias.lifetime = end.lifetime;
      }
    }
  }
}
