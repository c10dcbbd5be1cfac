package dev.tenure.internal.fuse;

import static dev.tenure.internal.fuse.FusedClass.GET;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.tenure.internal.run.resolution.Resolution;
import dev.tenure.internal.run.resolution.Slot;
import dev.tenure.internal.run.resolution.Step;
import dev.tenure.internal.run.step.Build;
import dev.tenure.internal.run.step.Cached;
import dev.tenure.internal.run.step.FailurePath;
import dev.tenure.internal.run.step.Intake;
import dev.tenure.internal.run.step.PerRequest;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One method of straight-line code for a tree of builds. Locals are used as a stack: the code for a
 * step leaves its object in a given local, and disturbs only those above it.
 */
final class FusedMethod {
  private static final int RESOLUTION = 0;
  private static final MethodType PASS = methodType(Object.class, Object.class, Resolution.class);

  /**
   * This keeps a method well under the size that the JIT compiler refuses, and under 256 locals.
   */
  private static final int MOST_INLINED_INPUTS = 64;

  private final FusedClass owner;
  private final HiddenClass target;
  private final Code code;
  private final List<Guard> guards = new ArrayList<>();
  private final Map<Step, Integer> reused = new HashMap<>();
  private final Set<Step> fetched = new HashSet<>();
  private int inlinedInputs;

  FusedMethod(FusedClass owner) {
    this.owner = owner;
    this.target = owner.target;
    this.code = target.newCode(Resolution.class);
  }

  Code of(Build step) throws ReflectiveOperationException {
    int result = reserveLocals(step, 1);
    build(step, result, null);
    code.load(result).returnValue();
    handlers();
    return code;
  }

  /** Follows {@link Cached#get}. */
  Code of(Cached step) throws ReflectiveOperationException {
    int value = 1;
    int self = target.constant(step, Cached.class);
    code.getStatic(self).load(RESOLUTION).call(Cached.class, "claim", GET).store(value);
    int claimed = code.load(value).jumpIfNull();
    code.load(value).returnValue().land(claimed, value);
    get(step.inner(), value, null);
    code.getStatic(self)
        .load(value)
        .load(RESOLUTION)
        .call(Cached.class, "fill", PASS)
        .returnValue();
    handlers();
    return code;
  }

  /** Sets aside a local for each per-request object that a tree needs twice; returns the next. */
  private int reserveLocals(Build root, int first) {
    Set<Step> seen = new HashSet<>();
    List<Step> steps = new ArrayList<>(List.of(root));
    for (int i = 0; i < Math.min(steps.size(), MOST_INLINED_INPUTS); i++) {
      Step step = steps.get(i);
      if (step instanceof Build build) {
        steps.addAll(List.of(build.inputs()));
      } else if (step instanceof PerRequest perRequest
          && perRequest.isSameEachTime()
          && !seen.add(step)
          && !reused.containsKey(step)) {
        code.pushNull().store(first + reused.size());
        reused.put(step, first + reused.size());
      }
    }
    return first + reused.size();
  }

  private void get(Step step, int local, @Nullable FailurePath out)
      throws ReflectiveOperationException {
    Object constant = step.constant();
    if (constant != null) {
      code.getStatic(target.constant(constant, Object.class)).store(local);
    } else if (step instanceof Build build
        && inlinedInputs + 1 + build.inputs().length <= MOST_INLINED_INPUTS
        && owner.admit(build)) {
      build(build, local, out);
    } else if (step instanceof PerRequest && fetched.contains(step)) {
      code.load(requireNonNull(reused.get(step))).store(local);
    } else if (step instanceof PerRequest perRequest) {
      // Most places only ever find the object built. A test of their own lets the JIT compiler see
      // it.
      code.load(RESOLUTION)
          .getStatic(target.constant(perRequest.slot(), Slot.class))
          .call(Resolution.class, "cached", methodType(Object.class, Slot.class))
          .store(local);
      int found = code.load(local).jumpIfNotNull();
      call(step, local);
      code.land(found, local);
      Integer kept = reused.get(step);
      if (kept != null) {
        code.load(local).store(kept);
        fetched.add(step);
      }
    } else {
      call(step, local);
    }
  }

  private void call(Step step, int local) {
    String method = step instanceof Build build ? owner.methodFor(build) : null;
    if (method != null) {
      code.load(RESOLUTION).callStatic(HiddenClass.NAME, method, GET);
    } else {
      code.getStatic(
              target.constant(step instanceof Cached cached ? cached.fastest() : step, Step.class))
          .load(RESOLUTION)
          .call(Step.class, "get", GET);
    }
    code.store(local);
  }

  /** Follows {@link Build#get}. */
  private void build(Build step, int local, @Nullable FailurePath outer)
      throws ReflectiveOperationException {
    int count = step.inputs().length;
    inlinedInputs += 1 + count;
    FailurePath out = new FailurePath(step, outer);
    int from = code.position();
    for (int i = 0; i < count; i++) {
      get(step.inputs()[i], local + i, out);
    }
    MakerCalls.push(target, code, step.maker(), local, count).store(local);
    Intake intake = step.intake();
    if (intake != null) {
      code.getStatic(target.constant(intake, Intake.class))
          .load(local)
          .load(RESOLUTION)
          .call(Intake.class, "take", PASS)
          .store(local);
    }
    guards.add(new Guard(from, code.position(), out));
  }

  /** Inner builds come first, as the JVM takes the first handler that covers the failure. */
  private void handlers() {
    for (Guard guard : guards) {
      code.guard(guard.from(), guard.to()).handler(1);
      code.getStatic(target.constant(guard.out(), FailurePath.class))
          .load(1)
          .call(FailurePath.class, "failed", methodType(Throwable.class, Throwable.class))
          .throwValue();
    }
  }

  private record Guard(int from, int to, FailurePath out) {}
}
