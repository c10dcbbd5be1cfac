package dev.tenure.guice.internal;

import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the object of a {@link Node} comes from. */
sealed interface Target {
  /** The nodes whose objects are needed before this one's can be handed out. */
  default List<Node> needs() {
    return List.of();
  }

  /** From a constructor, and then its members are injected. */
  record Constructed(InjectionPoint constructor, List<Node> arguments, MemberPlan members)
      implements Target {
    Class<?> type() {
      return constructor.getMember().getDeclaringClass();
    }

    @Override
    public List<Node> needs() {
      List<Node> all = new ArrayList<>(arguments);
      all.addAll(members.needs());
      return all;
    }
  }

  /** From another node. */
  record Linked(Node node) implements Target {
    @Override
    public List<Node> needs() {
      return List.of(node);
    }
  }

  /** Always the same, though it may give the objects of other nodes, as a provider does. */
  record Fixed(Object value, List<Node> uses) implements Target {
    Fixed(Object value) {
      this(value, List.of());
    }
  }

  /**
   * From a method.
   *
   * @param gathers whether it only gathers objects, and so may run again before it has returned
   */
  record Called(@Nullable Object receiver, Method method, List<Node> needs, boolean gathers)
      implements Target {}

  /** Like {@link Called}, from a function of objects that are not null. */
  record Computed(List<Node> needs, Function<Object[], @Nullable Object> function, boolean gathers)
      implements Target {}

  /**
   * From code that asks for the objects of other nodes itself.
   *
   * @param creates whether the object is a new one that has no owner yet
   */
  record Lazy(List<Node> uses, Supplier<@Nullable Object> supplier, boolean creates)
      implements Target {}

  /** From one of the container's other wirings. */
  record External() implements Target {}
}
