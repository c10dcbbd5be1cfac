package dev.tenure.internal.run;

import dev.tenure.Call;
import dev.tenure.Container;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Wiring;
import dev.tenure.internal.make.Need;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a running container needs from the earlier phases. Safe for use by many threads. */
public interface Plans {
  /** The plans of the graph's unqualified classes, by identity; only to be read. */
  Map<Class<?>, Plan> byClass();

  /** Returns the plan for {@code resolve}, or throws the reason that there is none. */
  Plan toResolve(Key<?> key);

  /** Like {@link #toResolve}, but null if nothing is bound. */
  @Nullable Plan toFind(Key<?> key);

  /** Returns the plan for a parameter of {@code invoke}. */
  Plan toInvoke(Key<?> key);

  /** Returns the plan for an injection point of {@code holder}. */
  Plan toInject(Need need, Key<?> holder);

  Plan toCreate(Key<?> key);

  @Nullable Plan toCall(Call call);

  /** Makes a plan of steps put together at run time. */
  Plan of(Key<?> key, Step root);

  /** The start-up injections and eager singletons, in order. */
  List<Plan> atStart();

  /** The objects that were given ready. */
  List<Object> instances();

  /** How many slots a scope needs. */
  int slotCount();

  Graph graph();

  /** Checks, plans and starts a child. */
  Container child(LiveContainer parent, List<Wiring> wirings);
}
