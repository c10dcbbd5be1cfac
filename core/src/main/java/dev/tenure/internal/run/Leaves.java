package dev.tenure.internal.run;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Shapes;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps that run no user code and need no other step. */
public final class Leaves {
  private Leaves() {}

  public static final class Constant extends Step {
    private final Object value;

    public Constant(Object value) {
      this.value = value;
    }

    @Override
    public Object get(Frame frame) {
      return value;
    }

    @Override
    public Object constant() {
      return value;
    }
  }

  public static final class Argument extends Step {
    private final int position;

    public Argument(int position) {
      this.position = position;
    }

    @Override
    public @Nullable Object get(Frame frame) {
      return ((FullFrame) frame).argument(position);
    }
  }

  /** The last input of a call: it tells the caller that resolving is over. */
  public static final class BeforeMethod extends Step {
    @Override
    public @Nullable Object get(Frame frame) {
      ((FullFrame) frame).beforeMethod();
      return null;
    }
  }

  /** A value from {@code Scope.set}, of this scope or one around it. */
  public static final class Supplied extends Step {
    private final Key<?> key;
    private final int slot;

    public Supplied(Key<?> key, int slot) {
      this.key = key;
      this.slot = slot;
    }

    @Override
    public Object get(Frame frame) {
      if (!frame.owner.isScope()) {
        throw Refusals.scopeless(key, frame);
      } else if (!frame.owner.isOpen()) {
        throw Refusals.closed(frame.owner).through(key);
      }
      Object value = existing(frame.owner);
      if (value == null) {
        throw Refusals.notSupplied(key);
      }
      return value;
    }

    @Override
    @Nullable Object existing(Owner owner) {
      for (LiveScope scope = owner instanceof LiveScope own ? own : null;
          scope != null;
          scope = scope.outer()) {
        Object value = Slots.read(scope.slots(), slot);
        if (value != null) {
          return value;
        }
      }
      return null;
    }

    boolean accepts(Object value) {
      return key.rawType().isInstance(value);
    }

    void set(LiveScope scope, Object value) {
      Slots.release(scope.slots(), slot, value);
    }
  }

  /** An {@code Optional} of a supplied value: empty where the scope was not given one. */
  public static final class IfSupplied extends Step {
    private final Supplied supplied;
    private final Step present;

    public IfSupplied(Supplied supplied, Step present) {
      this.supplied = supplied;
      this.present = present;
    }

    @Override
    public @Nullable Object get(Frame frame) throws Throwable {
      return frame.singleton() == null && supplied.existing(frame.owner) == null
          ? Optional.empty()
          : present.get(frame);
    }
  }

  /** The resolver, the scope or the container that is building. */
  public static final class Context extends Step {
    private final Class<?> type;

    public Context(Class<?> type) {
      this.type = type;
    }

    @Override
    public Object get(Frame frame) {
      if (type == Scope.class && !frame.owner.isScope()) {
        throw Refusals.scopeless(Key.of(type), frame);
      }
      return type == Container.class ? frame.owner.container() : frame.owner;
    }
  }

  public static final class ProviderOf extends Step {
    private final Plan plan;

    public ProviderOf(Plan plan) {
      this.plan = plan;
    }

    @Override
    public Object get(Frame frame) {
      return new Later(plan, frame);
    }
  }

  public static final class AssistedFactory extends Step {
    private final Class<?> shape;
    private final Map<Method, Plan> products;

    public AssistedFactory(Class<?> shape, Map<Method, Plan> products) {
      this.shape = shape;
      this.products = products;
    }

    @Override
    public Object get(Frame frame) {
      Map<Method, Maker> bodies = new HashMap<>();
      products.forEach((method, plan) -> bodies.put(method, new Later(plan, frame)));
      return Shapes.implement(shape, bodies);
    }
  }
}
