package dev.tenure.intercept;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.Binder;
import dev.tenure.Container;
import dev.tenure.Problem;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.intercept.library.Audited;
import dev.tenure.intercept.library.AuditedBase;
import dev.tenure.intercept.library.Base;
import jakarta.annotation.PostConstruct;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemsTest {
  static class Passing {
    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      return call.proceed();
    }
  }

  @Audited
  static class Auditing extends Passing {}

  @Transactional
  static class Required extends Passing {}

  private static final Wiring LISTED = Interceptors.of(Auditing.class, Required.class);

  private static List<Problem> problems(Wiring... wirings) {
    return catchThrowableOfType(WiringException.class, () -> Container.check(wirings)).problems();
  }

  /** Leaves out the paths, which hold line numbers. */
  private static String text(List<Problem> problems) {
    return problems.stream()
        .map(each -> "[" + each.code() + "] " + each.claim() + "\n" + each.fix() + "\n")
        .collect(joining());
  }

  private static String problemsOf(Class<?>... types) {
    return text(problems(b -> Stream.of(types).forEach(b::bind), LISTED));
  }

  private static String warningsOf(Class<?> type, Wiring interceptors) {
    return text(Container.check(b -> b.bind(type), interceptors).warnings());
  }

  static class Shut extends AuditedBase {
    @Audited
    Shut() {}

    @Audited
    private void a() {}

    @Audited
    static void b() {
      new Shut().a();
    }

    @Audited
    final void c() {}
  }

  @Test
  void aBindingOnWhatCannotBeOverriddenIsAProblem() {
    assertThat(problemsOf(Shut.class))
        .isEqualTo(
            """
            [not-intercepted] @Audited on Shut.a() cannot take effect: the method is private.
            Make it package-private, protected or public.
            [not-intercepted] @Audited on Shut.b() cannot take effect: the method is static.
            Remove static.
            [not-intercepted] @Audited on Shut.c() cannot take effect: the method is final.
            Remove final; in Kotlin, add open.
            [not-intercepted] @Audited on AuditedBase.internal() cannot take effect: the method is \
            package-private, in another package or class loader than Shut.
            Make it protected or public.
            [not-intercepted] @Audited on Shut() cannot take effect: constructors are not \
            intercepted.
            Move it to a method.
            """);
  }

  @Audited
  static final class Final {
    void run() {}
  }

  record Data() {
    @Audited
    void run() {}
  }

  static sealed class Sealed permits Leaf {
    @Audited
    void run() {}
  }

  static final class Leaf extends Sealed {}

  @Audited
  static class PartlyFinal extends Base {
    final void run() {}

    final void stop() {}
  }

  @Test
  void aClassThatCannotBeSubclassedIsAProblem() {
    assertThat(problemsOf(Final.class, Data.class, Sealed.class, PartlyFinal.class))
        .isEqualTo(
            """
            [not-intercepted] Final is final, so its methods cannot be intercepted.
            Remove final; in Kotlin, add open.
            [not-intercepted] Data is a record, so its methods cannot be intercepted.
            Make it a class.
            [not-intercepted] Sealed is sealed, so its methods cannot be intercepted.
            Remove sealed.
            [not-intercepted] @Audited on PartlyFinal cannot take effect: PartlyFinal.run() is \
            final, like 1 more.
            Remove final; in Kotlin, add open. Or move the annotation to the methods that need it.
            """);
  }

  @Test
  void soIsAPredicatesMatchInOneOrAPredicateThatThrows() {
    Wiring all = Interceptors.where((type, method) -> true, Passing.class);
    Wiring broken =
        Interceptors.where(
            (type, method) -> {
              throw new IllegalStateException("no");
            },
            Passing.class);

    assertThat(text(problems(b -> b.bind(Final.class), all)))
        .isEqualTo(
            """
            [not-intercepted] Final is final, so its methods cannot be intercepted.
            Remove final; in Kotlin, add open.
            """);
    assertThat(text(problems(b -> b.bind(Final.class), broken)))
        .isEqualTo(
            """
            [failed] Choosing the interceptors of Final.run() failed: \
            java.lang.IllegalStateException: no
            Make the predicate or chooser answer for every method.
            """);
  }

  interface Saving<T> {
    @Audited
    void save(T item);
  }

  @Audited
  static class Parent {
    @Transactional
    void load() {}
  }

  static class Dropping extends Parent implements Saving<String> {
    @Override
    public void save(String item) {}

    @Override
    void load() {}
  }

  @Audited
  static class Repeating extends Dropping {
    @Transactional(rollbackOn = IOException.class)
    @Override
    void load() {}
  }

  @Test
  void aBindingThatIsLostOnTheWayDownIsAWarningUntilItIsRepeated() {
    assertThat(warningsOf(Dropping.class, LISTED))
        .isEqualTo(
            """
            [not-intercepted] @Audited on Parent cannot take effect: Dropping does not inherit it.
            Put it on Dropping, or make the annotation @Inherited.
            [not-intercepted] @Transactional on Parent.load() cannot take effect: Dropping.load() \
            overrides the method without it.
            Repeat it on Dropping.load().
            [not-intercepted] @Audited on Saving.save(Object) cannot take effect: \
            Dropping.save(String) overrides the method without it.
            Repeat it on Dropping.save(String).
            """);
    assertThat(text(problems(b -> b.bind(Dropping.class), LISTED, Binder::strict)))
        .isEqualTo(warningsOf(Dropping.class, LISTED));
    assertThat(warningsOf(Repeating.class, LISTED)).isEmpty();
  }

  @Audited
  static class Cache extends HashMap<String, String> {
    private static final long serialVersionUID = 1;
  }

  @Test
  void aFinalMethodThatASuperclassKeepsToItsPackageIsNoProblem() {
    assertThat(warningsOf(Cache.class, LISTED)).isEmpty();
  }

  static class Misplaced {
    @Audited String name = "";
  }

  static class Parameterized {
    void rename(@Audited String name) {}
  }

  @Test
  void aBindingOnAFieldOrAParameterIsAWarning() {
    assertThat(warningsOf(Misplaced.class, LISTED) + warningsOf(Parameterized.class, LISTED))
        .isEqualTo(
            """
            [not-intercepted] @Audited on Misplaced.name cannot take effect: only methods are \
            intercepted.
            Move it to a method; on a Kotlin property, write @get: or @set: before its name.
            [not-intercepted] @Audited on a parameter of Parameterized.rename(String) cannot take \
            effect: only methods are intercepted.
            Move it to a method; on a Kotlin property, write @get: or @set: before its name.
            """);
  }

  /** As a library's annotation that is no interceptor binding. */
  @Retention(RUNTIME)
  @interface Measured {}

  static class Measuring {
    @Measured
    private void hidden() {}

    @Measured
    final void fixed() {
      hidden();
    }

    @PostConstruct
    final void start() {}

    static void helper() {}
  }

  @Test
  void aPredicateThatPicksAnAnnotatedMethodThatCannotBeOverriddenIsAWarning() {
    Wiring all = Interceptors.where((type, method) -> true, Passing.class);
    Wiring publicOnes =
        Interceptors.where(
            (type, method) -> Modifier.isPublic(method.getModifiers()), Passing.class);

    assertThat(warningsOf(Measuring.class, all))
        .isEqualTo(
            """
            [not-intercepted] A predicate picks Measuring.fixed(), but the method is final.
            Remove final; in Kotlin, add open. Or have the predicate leave it out.
            [not-intercepted] A predicate picks Measuring.hidden(), but the method is private.
            Make it package-private, protected or public. Or have the predicate leave it out.
            """);
    assertThat(warningsOf(Measuring.class, publicOnes)).isEmpty();
  }

  @Transactional(TxType.NEVER)
  @Retention(RUNTIME)
  @interface Outside {}

  @Transactional(TxType.MANDATORY)
  static class Unmatched {
    void a() {}

    @Transactional(TxType.REQUIRES_NEW)
    void b() {}
  }

  static class Conflicting {
    @Transactional
    @Outside
    void run() {}
  }

  @Test
  void membersThatMatchNoInterceptorOrThatConflictAreAProblem() {
    assertThat(problemsOf(Unmatched.class, Conflicting.class))
        .isEqualTo(
            """
            [not-intercepted] @Transactional on Unmatched cannot take effect: the bindings there, \
            with their members, match no listed interceptor.
            Write them as on Required, or list an interceptor for them.
            [not-intercepted] @Transactional on Unmatched.b() cannot take effect: the bindings \
            there, with their members, match no listed interceptor.
            Write them as on Required, or list an interceptor for them.
            [not-intercepted] @Transactional on Conflicting.run() cannot take effect: another \
            annotation there brings it with other members.
            Keep one of the two.
            [not-intercepted] @Transactional on Conflicting.run() cannot take effect: the bindings \
            there, with their members, match no listed interceptor.
            Write them as on Required, or list an interceptor for them.
            """);
  }

  static class Orders {
    @Audited
    void place() {}
  }

  @Test
  void anObjectThatTenureDoesNotConstructIsAProblemOrAWarningOnceItIsSeen() {
    String expected =
        """
        [not-intercepted] @Audited on Orders.place() cannot take effect: Tenure does not construct \
        this Orders.
        Bind the class itself, with no factory or instance, or remove the annotation.
        """;

    assertThat(text(problems(b -> b.bind(Orders.class).toFactory(Orders::new), LISTED)))
        .isEqualTo(expected);
    assertThat(text(problems(b -> b.bind(Orders.class).toInstance(new Orders()), LISTED)))
        .isEqualTo(expected);
    try (Container container =
        Container.of(b -> b.bind(Object.class).toFactory(Orders::new), LISTED)) {
      container.resolve(Object.class);
      assertThat(text(container.graph().warnings())).isEqualTo(expected);
    }
  }

  @InterceptorBinding
  @Retention(RUNTIME)
  @interface Unlisted {}

  static class Mixed {
    @Audited
    @Unlisted
    @jakarta.interceptor.Interceptors(Passing.class)
    void run() {}
  }

  @Test
  void onlyWhatNoListedInterceptorHandlesIsWarnedOf() {
    assertThat(Container.check(b -> b.bind(Mixed.class), LISTED).warnings())
        .extracting(Problem::claim)
        .containsExactly(
            "@Unlisted in Mixed has no effect: nothing intercepts the calls.",
            "@Interceptors in Mixed has no effect: nothing intercepts the calls.");
  }

  @Test
  void anAroundInvokeMethodOnATargetIsAProblem() {
    assertThat(problemsOf(Passing.class))
        .isEqualTo(
            """
            [not-intercepted] @AroundInvoke on Passing.around(InvocationContext) cannot take \
            effect: Passing is not a listed interceptor.
            Move the method to an interceptor, and list that in Interceptors.of.
            """);
  }

  static class Constructing extends Passing {
    @AroundConstruct
    void construct(InvocationContext call) {}
  }

  static class Starting extends Passing {
    @PostConstruct
    void start(InvocationContext call) {}
  }

  static class Misshapen {
    @AroundInvoke
    void around() {}
  }

  static class Twice {
    @AroundInvoke
    Object one(InvocationContext call) {
      return 1;
    }

    @AroundInvoke
    Object two(InvocationContext call) {
      return 2;
    }
  }

  @Test
  void anInterceptorThatCouldNotDoWhatItSaysIsAProblem() {
    Wiring faulty =
        Interceptors.of(
            Base.class,
            Passing.class,
            Constructing.class,
            Starting.class,
            Misshapen.class,
            Twice.class,
            Orders.class);

    assertThat(text(problems(faulty)))
        .isEqualTo(
            """
            [unusable] The interceptor Base has no @AroundInvoke method.
            Add one: @AroundInvoke Object around(InvocationContext call) throws Exception.
            [unusable] The interceptor Passing has no binding annotation, so it would never run.
            Give it an annotation that has @InterceptorBinding and @Retention(RUNTIME), or list it \
            in Interceptors.where.
            [unusable] @AroundConstruct on Constructing.construct(InvocationContext) would never \
            run: only calls are intercepted.
            Remove it. For an object's life cycle, use configure() or onClose() on its binding.
            [unusable] @PostConstruct on Starting.start(InvocationContext) would never run: only \
            calls are intercepted.
            Remove it. For an object's life cycle, use configure() or onClose() on its binding.
            [unusable] Misshapen.around() has the wrong form for @AroundInvoke.
            Make it an instance method that takes an InvocationContext and returns Object.
            [unusable] Twice has more than one @AroundInvoke method.
            Keep one, and move the others to interceptors of their own.
            [unusable] @Audited on Orders.place() cannot take effect: it is in an interceptor.
            Move the method to a class that the interceptor injects.
            """);
  }

  @Audited
  static class Needing extends Passing {
    Needing(Base base) {}
  }

  @Test
  void anInterceptorsDependenciesAreCheckedForGapsAndCaptives() {
    Wiring needing = Interceptors.of(Needing.class);

    assertThat(problems(needing))
        .extracting(Problem::claim)
        .containsExactly("Nothing is bound to Base.");
    assertThat(
            problems(
                needing,
                b -> b.bind(Base.class).in(PER_HTTP_REQUEST),
                b -> b.bind(Orders.class).in(SINGLETON)))
        .extracting(Problem::claim)
        .containsExactly(
            "Orders (SINGLETON) would keep Base (PER_HTTP_REQUEST) after its request ends.");
  }
}
