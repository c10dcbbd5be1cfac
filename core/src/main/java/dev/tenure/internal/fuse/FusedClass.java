package dev.tenure.internal.fuse;

import static java.lang.invoke.MethodType.methodType;

import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Build;
import dev.tenure.internal.run.step.Cached;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The class for one step: its {@code get}, and further methods for what does not fit in that. */
final class FusedClass {
  static final MethodType GET = methodType(Object.class, Resolution.class);

  /** Each constant adds 12 bytes to the class's initializer, and a method may have 64 KiB. */
  private static final int MOST_CONSTANTS = 5000;

  /**
   * A build names its maker, its intake and its failure path, and up to two objects for each input.
   */
  private static final int CONSTANTS_PER_BUILD = 3;

  private static final int MOST_INPUTS = 100;

  final HiddenClass target = new HiddenClass(Step.class);
  private final List<Step> pending = new ArrayList<>();
  private final IdentityHashMap<Step, String> methods = new IdentityHashMap<>();
  private int mostConstantsSoFar;

  private FusedClass() {}

  static Step of(Step root) throws ReflectiveOperationException {
    FusedClass fused = new FusedClass();
    if (root instanceof Build build && !fused.admit(build)) {
      return root;
    }
    Code get =
        fused
            .target
            .newCode(Resolution.class)
            .load(1)
            .callStatic(HiddenClass.NAME, fused.addMethod(root), GET)
            .returnValue();
    fused.target.method(Modifier.PUBLIC, "get", GET, get);
    for (int i = 0; i < fused.pending.size(); i++) {
      Step step = fused.pending.get(i);
      FusedMethod method = new FusedMethod(fused);
      Code code = step instanceof Cached cached ? method.of(cached) : method.of((Build) step);
      fused.target.method(Modifier.PRIVATE | Modifier.STATIC, "s" + i, GET, code);
    }
    return (Step) fused.target.instantiate();
  }

  /** Reserves room for one copy of a build's code, if there is any left. */
  boolean admit(Build build) {
    int constants = CONSTANTS_PER_BUILD + 2 * build.inputs().length;
    if (build.inputs().length > MOST_INPUTS || mostConstantsSoFar + constants > MOST_CONSTANTS) {
      return false;
    }
    mostConstantsSoFar += constants;
    return true;
  }

  /** Returns the name of a method for a build, or null if it must be interpreted. */
  @Nullable String methodFor(Build build) {
    String name = methods.get(build);
    return name == null && admit(build) ? addMethod(build) : name;
  }

  private String addMethod(Step step) {
    String name = "s" + pending.size();
    methods.put(step, name);
    pending.add(step);
    return name;
  }
}
