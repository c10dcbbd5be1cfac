package dev.tenure.internal.link;

import dev.tenure.Construction;
import dev.tenure.Dialect;
import dev.tenure.Key;
import dev.tenure.Subclasser;
import dev.tenure.internal.declare.Declared;
import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Unusable;
import java.util.Optional;

/**
 * Gives the maker of a class: as a dialect or Tenure reads it, and as all dialects and the
 * subclassers change it.
 */
final class Classes {
  private Classes() {}

  static ConstructorMaker maker(Linker linker, Node node, Key<?> type) throws Unusable {
    for (Dialect dialect : linker.graph.settings().dialects()) {
      Optional<Construction> described = dialect.read(Key.of(type.type()));
      if (described.isPresent()) {
        return maker(linker, node, described.get());
      }
    }
    return changed(linker, node, ConstructorMaker.of(type));
  }

  static ConstructorMaker maker(Linker linker, Node node, Construction how) throws Unusable {
    return changed(linker, node, ConstructorMaker.of(how));
  }

  private static ConstructorMaker changed(Linker linker, Node node, ConstructorMaker plain)
      throws Unusable {
    ConstructorMaker maker = plain;
    for (Dialect dialect : linker.graph.settings().dialects()) {
      maker = maker.with(dialect);
    }
    for (Declared<Subclasser> subclasser : linker.graph.settings().subclassers()) {
      Optional<Subclasser.Subclass> subclass =
          subclasser.value().subclass(node.key(), maker.called(), linker.graph.warnings()::add);
      if (subclass.isPresent()) {
        maker = maker.with(subclass.get());
        node.level = Math.max(node.level, subclasser.level());
      }
    }
    return maker;
  }
}
