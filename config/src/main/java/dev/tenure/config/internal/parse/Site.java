package dev.tenure.config.internal.parse;

import dev.tenure.Problem;
import dev.tenure.config.internal.parse.Problems.Mistake;
import dev.tenure.config.internal.read.Node;
import dev.tenure.config.internal.read.Place;
import java.util.ArrayList;
import java.util.List;

/**
 * Where in a file something is written.
 *
 * @param owner a service's id, a parameter or a section; may be empty
 * @param part such as {@code argument 2}; empty for the owner as a whole
 */
public record Site(String owner, String part, Place place) {
  public Site at(Node node) {
    return new Site(owner, part, node.place());
  }

  public Site at(String part, Node node) {
    return new Site(owner, part, node.place());
  }

  public Mistake mistake(String code, String claim, String fix) {
    return mistake(code, claim, List.of(), fix);
  }

  public Mistake mistake(String code, String claim, List<String> details, String fix) {
    List<String> path = new ArrayList<>(List.of(toString()));
    path.addAll(details);
    return new Mistake(new Problem(code, claim, path, fix), place);
  }

  @Override
  public String toString() {
    String what = part.isEmpty() ? owner : part + " of " + owner;
    return what.isEmpty() ? "at " + place : what + ", at " + place;
  }
}
