package dev.tenure.internal.run.call;

import dev.tenure.Call;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.internal.make.Maker;
import dev.tenure.internal.make.Need;
import dev.tenure.internal.run.ownership.CloseList;
import dev.tenure.internal.run.resolution.Services;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Plan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a running container needs from the earlier phases. Safe for use by many threads. */
public interface Plans {
  Services services();

  /** The container's own list, which already knows the objects that were given ready. */
  CloseList singletons();

  /** The plans of the graph's unqualified classes, by identity; only to be read. */
  Map<Class<?>, Plan> byClass();

  /** Returns the plan for {@code resolve}, or throws the reason that there is none. */
  Plan toResolve(Key<?> key);

  /** Like {@link #toResolve}, but null if nothing is bound. */
  @Nullable Plan toFind(Key<?> key);

  /** Returns the plan for a parameter of {@code invoke}. */
  Plan toInvoke(Key<?> key);

  /** Returns the plan that fills the members of its one argument. */
  Plan toFill(Class<?> type);

  /** Returns a plan that runs a maker on some injection points, and then on further inputs. */
  Plan toMake(Key<?> key, List<Need> needs, Maker maker, List<Step> further, boolean once);

  Plan toCreate(Key<?> key);

  @Nullable Plan toCall(Call call);

  /** The start-up injections and eager singletons, in order. */
  List<Plan> atStart();

  /** Logs and lists a warning about a key, or throws it if warnings are problems. */
  void warn(Problem warning, Key<?> key);

  Graph graph();

  /** Generates no more code, and returns when that has ended. */
  void stopFusing();

  /** Checks and plans a child. */
  Plans child(List<Wiring> wirings);
}
