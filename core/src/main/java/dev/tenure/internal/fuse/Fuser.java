package dev.tenure.internal.fuse;

import static java.lang.invoke.MethodType.genericMethodType;
import static java.lang.invoke.MethodType.methodType;

import dev.tenure.internal.make.PassOn;
import dev.tenure.internal.run.Build;
import dev.tenure.internal.run.Cached;
import dev.tenure.internal.run.Custody;
import dev.tenure.internal.run.Frame;
import dev.tenure.internal.run.Step;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Turns a plan into one class, with a static method for each step. Each method is the step's own
 * {@code get} with the loop unrolled and every callee a constant, so the JIT compiler sees what it
 * would see in hand-written code. Singletons that exist by now become constants too.
 *
 * <p>Steps past the limits here are simply called, and so interpreted.
 */
public final class Fuser {
  /** Each constant adds 12 bytes to the class's initializer, and a method may have 64 KiB. */
  private static final int MOST_CONSTANTS = 5000;

  /** A step's method names the step itself, its maker and its custody. */
  private static final int CONSTANTS_PER_STEP = 3;

  private static final int MOST_INPUTS = 128;

  private static final MethodType GET = methodType(Object.class, Frame.class);
  private static final int FRAME = 0;

  private final HiddenClass target = new HiddenClass(Step.class);
  private final List<Step> pending = new ArrayList<>();
  private final IdentityHashMap<Step, String> methods = new IdentityHashMap<>();
  private int mostConstantsSoFar;

  private Fuser() {}

  /** Returns a step that does the same as {@code root}. */
  public static Step fuse(Step root) {
    try {
      return new Fuser().generate(root);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      System.getLogger("dev.tenure")
          .log(System.Logger.Level.WARNING, "A plan could not be fused, and stays interpreted.", e);
      return root;
    }
  }

  private Step generate(Step root) throws ReflectiveOperationException {
    target.method(
        Modifier.PUBLIC, "get", GET, push(target.newCode(Frame.class), root, 1).returnValue());
    for (int i = 0; i < pending.size(); i++) {
      Step step = pending.get(i);
      Code code = step instanceof Build build ? build(build) : cached((Cached) step);
      target.method(Modifier.PRIVATE | Modifier.STATIC, "s" + i, GET, code);
    }
    return (Step) target.instantiate();
  }

  /** Pushes a step's object. */
  private Code push(Code code, Step step, int frame) {
    Object constant = step.constant();
    if (constant != null) {
      return code.getStatic(target.constant(constant, Object.class));
    }
    if (!methods.containsKey(step) && admit(step)) {
      methods.put(step, "s" + pending.size());
      pending.add(step);
    }
    String method = methods.get(step);
    return method == null
        ? code.getStatic(target.constant(step, Step.class)).load(frame).call(Step.class, "get", GET)
        : code.load(frame).callStatic(HiddenClass.NAME, method, GET);
  }

  private boolean admit(Step step) {
    int inputs = step instanceof Build build ? build.inputs().length : 1;
    if (!(step instanceof Build || step instanceof Cached)
        || inputs > MOST_INPUTS
        || mostConstantsSoFar + CONSTANTS_PER_STEP + inputs > MOST_CONSTANTS) {
      return false;
    }
    mostConstantsSoFar += CONSTANTS_PER_STEP + inputs;
    return true;
  }

  /** Follows {@link Build#get}. */
  private Code build(Build step) throws ReflectiveOperationException {
    Code code = target.newCode(Frame.class);
    int count = step.inputs().length;
    int made = count + 1;
    for (int i = 0; i < count; i++) {
      push(code, step.inputs()[i], FRAME).store(1 + i);
    }
    if (step.maker() instanceof PassOn) {
      code.load(1);
    } else {
      code.getStatic(
          target.constant(
              step.maker().handle(count).asType(genericMethodType(count)), MethodHandle.class));
      for (int i = 0; i < count; i++) {
        code.load(1 + i);
      }
      code.call(MethodHandle.class, "invokeExact", genericMethodType(count));
    }
    code.store(made);
    Custody custody = step.custody();
    if (custody != null) {
      int field = target.constant(custody, Custody.class);
      code.getStatic(field)
          .load(made)
          .call(Custody.class, "wants", methodType(boolean.class, Object.class))
          .returnUnless(made);
      code.getStatic(field).load(FRAME).load(made);
      (custody.readsInputs() ? code.pushArrayOfLocals(1, count) : code.pushNull())
          .call(
              Custody.class,
              "take",
              methodType(void.class, Frame.class, Object.class, Object[].class));
    }
    code.load(made).returnValue().catchAll(0, code.position(), 1);
    return code.getStatic(target.constant(step, Build.class))
        .load(1)
        .call(Build.class, "failed", methodType(Throwable.class, Throwable.class))
        .throwValue();
  }

  /** Follows {@link Cached#get}. */
  private Code cached(Cached step) {
    int value = 1;
    int mark = 2;
    int self = target.constant(step, Cached.class);
    Code code = target.newCode(Frame.class);
    code.getStatic(self)
        .load(FRAME)
        .call(Cached.class, "claim", GET)
        .store(value)
        .returnIfPresent(value);
    code.load(FRAME).call(Frame.class, "mark", methodType(Object.class)).store(mark);
    int from = code.position();
    int to = push(code, step.inner(), FRAME).store(value).position();
    code.getStatic(self)
        .load(value)
        .load(FRAME)
        .load(mark)
        .call(
            Cached.class,
            "publish",
            methodType(Object.class, Object.class, Frame.class, Object.class))
        .returnValue();
    return code.catchAll(from, to, value)
        .getStatic(self)
        .load(value)
        .load(FRAME)
        .call(Cached.class, "abandon", methodType(Throwable.class, Throwable.class, Frame.class))
        .throwValue();
  }
}
