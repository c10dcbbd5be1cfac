package dev.tenure.internal.link;

import dev.tenure.internal.make.ConstructorMaker;
import dev.tenure.internal.make.Destructor;
import dev.tenure.internal.make.Maker;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a node's object comes from, with all its dependencies linked. */
public sealed interface Origin {
  /**
   * From user code.
   *
   * @param destructor what closing means, if the exact class is known and the object is owned
   */
  record Made(Maker maker, List<Input> inputs, Result result, @Nullable Destructor destructor)
      implements Origin {
    static Made constructed(ConstructorMaker maker, List<Input> inputs, boolean unowned) {
      return unowned && !maker.destructor().isEmpty()
          ? new Made(maker, inputs, Result.UNOWNED, null)
          : new Made(maker, inputs, Result.KNOWN, maker.destructor());
    }
  }

  record Ready(Object value) implements Origin {}

  record Supplied() implements Origin {}

  /** The resolver, the scope or the container. */
  record Context(Class<?> type) implements Origin {}

  record ProviderOf(Node target) implements Origin {}

  record OptionalOf(Node target) implements Origin {}

  record Assisted(Map<Method, Node> products) implements Origin {}

  /** A singleton of the parent container. */
  record Inherited(Node original) implements Origin {}

  /** Nothing answers the key. */
  record Missing() implements Origin {}

  /** A problem has been reported. */
  record Broken() implements Origin {}

  /** What is known of a maker's result before it runs. */
  enum Result {
    /** It needs no look: it is a new object of a known class, or an input passed on. */
    KNOWN,
    /** It must be looked at, and closed if it is closeable and new. */
    OWNED,
    /** It must be looked at, but never closed. */
    UNOWNED
  }
}
