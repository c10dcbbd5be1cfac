package dev.tenure;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Has Tenure construct a subclass in place of a class, as method interception needs. It is asked
 * about each class that Tenure constructs, at start-up or later on any thread.
 */
public interface Subclasser {
  /**
   * Returns the subclass to construct, or empty to leave the class as it is. Tenure still injects
   * and closes the object by the annotations of the original class.
   *
   * @param binding the key that the object is built for
   * @param constructor what would be called otherwise, perhaps of an earlier subclasser's subclass
   * @param warnings takes warnings, until this returns
   * @throws WiringException to report problems
   */
  Optional<Subclass> subclass(
      Key<?> binding, Constructor<?> constructor, Consumer<Problem> warnings);

  /**
   * Returns what is wrong with an object that Tenure did not construct, and so cannot subclass. For
   * a ready instance and a factory's declared type, these are problems at start-up. For a class
   * that is first seen at run time, which may be this subclasser's own, they are warnings.
   */
  default List<Problem> notConstructed(Key<?> binding, Class<?> type) {
    return List.of();
  }

  /**
   * Returns one subclasser that stands for this and a later one, or empty if the later is to
   * subclass this one's subclasses.
   */
  default Optional<Subclasser> mergedWith(Subclasser later) {
    return Optional.empty();
  }

  /**
   * A subclass, and what it needs beyond the original.
   *
   * @param constructor takes the original's parameters, then one for each key
   * @param keys further dependencies, checked like any others
   */
  record Subclass(Constructor<?> constructor, List<Key<?>> keys) {
    /** Copies the keys. */
    public Subclass {
      keys = List.copyOf(keys);
    }
  }
}
