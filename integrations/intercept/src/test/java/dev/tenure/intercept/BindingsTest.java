package dev.tenure.intercept;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Scope;
import dev.tenure.Wiring;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.ExcludeClassInterceptors;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.util.List;
import org.junit.jupiter.api.Test;

class BindingsTest extends TierTest {
  @Retention(RUNTIME)
  @interface Nonbinding {}

  @InterceptorBinding
  @Inherited
  @Repeatable(Tags.class)
  @Retention(RUNTIME)
  @interface Tag {
    String value();

    @Nonbinding
    String note() default "";
  }

  @Inherited
  @Retention(RUNTIME)
  @interface Tags {
    Tag[] value();
  }

  @InterceptorBinding
  @Retention(RUNTIME)
  @interface Loud {}

  @InterceptorBinding
  @Tag("a")
  @Retention(RUNTIME)
  @interface Composed {}

  abstract static class Wrapping {
    @AroundInvoke
    Object wrap(InvocationContext call) throws Exception {
      return getClass().getSimpleName() + "(" + call.proceed() + ")";
    }
  }

  @Interceptor
  @Tag("a")
  @Priority(20)
  static class A extends Wrapping {}

  @Interceptor
  @Tag("b")
  @Priority(10)
  static class B extends Wrapping {}

  @Interceptor
  @Tag("a")
  @Loud
  static class Both extends Wrapping {}

  static class Plain extends Wrapping {}

  private static final Wiring ALL = Interceptors.of(Both.class, A.class, B.class);

  @Tag("a")
  static class Service {
    String fromClass() {
      return ".";
    }

    @Tag(value = "b", note = "not compared")
    String overriding() {
      return ".";
    }

    @Tag("a")
    @Tag("b")
    @Loud
    String everything() {
      return ".";
    }

    @ExcludeClassInterceptors
    String callsThis() {
      return fromClass();
    }

    @Override
    public String toString() {
      return "service";
    }
  }

  @Test
  void aMethodsBindingsReplaceTheClasssOfTheSameTypeAndRunByPriority() {
    Service service = build(Service.class, ALL);

    assertThat(service.fromClass()).isEqualTo("A(.)");
    assertThat(service.overriding()).isEqualTo("B(.)");
    assertThat(service.everything()).isEqualTo("B(A(Both(.)))");
    assertThat(service.callsThis()).isEqualTo("A(.)");
    assertThat(service).hasToString("service");
  }

  static class Heir extends Service {
    String added() {
      return ".";
    }
  }

  interface WithDefault {
    @Tag("b")
    default String given() {
      return ".";
    }
  }

  static class Indirect implements WithDefault {
    @Composed
    String composed() {
      return ".";
    }
  }

  @Test
  void bindingsComeByInheritanceByDefaultMethodsAndThroughOtherBindings() {
    Indirect indirect = build(Indirect.class, ALL);

    assertThat(build(Heir.class, ALL).added()).isEqualTo("A(.)");
    assertThat(indirect.given()).isEqualTo("B(.)");
    assertThat(indirect.composed()).isEqualTo("A(.)");
  }

  @Test
  void allWiringsOfAParentAndChildMakeOneSubclassAndOneOrder() {
    Container parent =
        start(
            b -> b.bind(Job.class),
            Interceptors.chosenBy(
                (key, type, method) ->
                    method.getName().equals("run")
                        ? List.of(call -> "ready(" + call.proceed() + ")")
                        : List.of()),
            Interceptors.of(A.class));
    Container child =
        parent.child(
            Interceptors.of(A.class, B.class),
            Interceptors.where((type, method) -> method.getName().equals("run"), Plain.class),
            Interceptors.where((type, method) -> method.getName().equals("run"), B.class, A.class));
    Job job = child.resolve(Job.class);

    assertThat(job.run()).isEqualTo("B(A(Plain(ready(.))))");
    assertThat(job.getClass().getSuperclass()).isEqualTo(Job.class);
    assertThat(job.early).isEqualTo("ready(.)");
    assertThat(parent.resolve(Job.class).run()).isEqualTo("A(ready(.))");
    assertThat(parent.child().resolve(Job.class)).hasSameClassAs(parent.resolve(Job.class));
  }

  static class Job {
    final String early = run();

    @Tag("a")
    String run() {
      return ".";
    }
  }

  @Tag("a")
  static class Inner extends Wrapping {
    @AroundInvoke
    @SuppressWarnings("UnusedMethod") // Tenure calls it.
    private Object inner(InvocationContext call) throws Exception {
      return "inner(" + call.proceed() + ")";
    }
  }

  @Tag("a")
  static class Replacing extends Wrapping {
    @AroundInvoke
    @Override
    Object wrap(InvocationContext call) throws Exception {
      return "only(" + call.proceed() + ")";
    }
  }

  @Test
  void aSuperclasssAroundInvokeRunsFirstUnlessItIsOverridden() {
    assertThat(build(Job.class, Interceptors.of(Inner.class, Replacing.class)).run())
        .isEqualTo("Inner(inner(only(.)))");
  }

  @Loud
  static class Logging implements AutoCloseable {
    @Inject Log log;

    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      log.lines.add("around " + call.getMethod().getName());
      return call.proceed();
    }

    @Override
    public void close() {
      log.lines.add("interceptor closed");
    }
  }

  @Loud
  static class Managed implements AutoCloseable {
    Log log;

    @Inject
    void inject(Log log) {
      this.log = log;
    }

    @PostConstruct
    void start() {
      log.lines.add("started");
    }

    void work() {}

    @Loud
    @PreDestroy
    void stop() {
      log.lines.add("stopped");
    }

    @Override
    public void close() {
      log.lines.add("closed");
    }
  }

  @Test
  void aClasssBindingSkipsTheLifeCycleAndTheInterceptorClosesLast() {
    start(b -> b.bind(Managed.class), Interceptors.of(Logging.class))
        .run(Managed.class, Managed::work);

    assertThat(log.lines)
        .containsExactly(
            "started", "around work", "around stop", "stopped", "closed", "interceptor closed");
  }

  @Tag("a")
  static class Counting {
    int calls;

    @AroundInvoke
    Object around(InvocationContext call) {
      return "call " + ++calls;
    }
  }

  @Singleton
  static class SharedCounting extends Counting {}

  @Test
  void anInterceptorIsANodeWithItsOwnLifetime() {
    Container own = start(b -> b.bind(Job.class), Interceptors.of(Counting.class));
    Container shared = start(b -> b.bind(Job.class), Interceptors.of(SharedCounting.class));
    Container perRequest =
        start(
            b -> b.bind(Job.class),
            b -> b.bind(Counting.class).toFactory(Counting::new).in(PER_HTTP_REQUEST),
            Interceptors.of(Counting.class));

    assertThat(twoCalls(own)).containsExactly("call 1", "call 1", "call 1", "call 1");
    assertThat(twoCalls(shared)).containsExactly("call 1", "call 2", "call 3", "call 4");
    assertThat(twoCalls(perRequest)).containsExactly("call 1", "call 2", "call 1", "call 2");
    assertThat(own.graph().whoNeeds(Key.of(Counting.class)))
        .extracting(node -> node.name())
        .containsExactly("Job");
  }

  /** Calls two jobs in each of two scopes. */
  private static List<String> twoCalls(Container container) {
    try (Scope first = container.openScope();
        Scope second = container.openScope()) {
      return List.of(first, first, second, second).stream()
          .map(scope -> scope.resolve(Job.class).run())
          .toList();
    }
  }

  @Tag("a")
  static class Keeping {
    InvocationContext last;

    @AroundInvoke
    Object around(InvocationContext call) throws Exception {
      last = call;
      call.getContextData().putIfAbsent("from", "outer");
      return call.proceed();
    }
  }

  @Loud
  static class Repeater {
    @Tag(value = "a", note = "own")
    String repeat(String text, int times) {
      return text.repeat(times);
    }
  }

  @Test
  void theContextDescribesTheCallAndChecksNewArguments() throws Exception {
    Keeping keeping = new Keeping();
    Repeater repeater =
        build(
            Repeater.class,
            b -> b.bind(Keeping.class).toInstance(keeping),
            b -> b.acknowledge(Loud.class),
            Interceptors.of(Keeping.class),
            Interceptors.chosenBy(
                (key, type, method) ->
                    List.of(
                        inner -> {
                          inner.setParameters(
                              new Object[] {inner.getContextData().put("from", "inner"), 2});
                          return inner.proceed();
                        })));

    assertThat(repeater.repeat("x", 1)).isEqualTo("outerouter");
    assertThat(repeater.repeat("x", 1)).as("each call has its own data").isEqualTo("outerouter");
    InvocationContext call = keeping.last;
    assertThat(call.getTarget()).isSameAs(repeater);
    assertThat(call.getMethod())
        .isEqualTo(Repeater.class.getDeclaredMethod("repeat", String.class, int.class));
    assertThat(call.getParameters()).containsExactly("outer", 2);
    assertThat(call.getInterceptorBindings())
        .containsExactly(
            call.getMethod().getAnnotation(Tag.class), Repeater.class.getAnnotation(Loud.class));
    assertThat(call.getInterceptorBinding(Tag.class).note()).isEqualTo("own");
    assertThatThrownBy(() -> call.setParameters(new Object[0]))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("Repeater.repeat(String, int) cannot take 0 arguments.");
    assertThatThrownBy(() -> call.setParameters(new Object[] {null, null}))
        .hasMessage("Parameter 2 of Repeater.repeat(String, int) cannot take null.");
    assertThatThrownBy(() -> call.setParameters(new Object[] {1, 1}))
        .hasMessage("Parameter 1 of Repeater.repeat(String, int) cannot take a java.lang.Integer.");
  }

  interface Labels {
    Label make(String text);
  }

  static class Label {
    private final String text;

    @Inject
    Label(Log unused, String text) {
      this.text = text;
    }

    @Tag("a")
    String text() {
      return text;
    }
  }

  @Test
  void anAssistedProductIsIntercepted() {
    Container container = start(b -> b.bind(Labels.class).toAssistedFactory(), ALL);

    assertThat(container.resolve(Labels.class).make("x").text()).isEqualTo("A(x)");
  }

  @Test
  void aFactoryMayPassOnAnInterceptedObject() {
    Container container =
        start(
            b -> b.bind(Job.class),
            b -> b.bind(Key.of(Job.class, "again")).toFactory(Job.class, job -> job),
            ALL);

    assertThat(container.resolve(Key.of(Job.class, "again")).run()).isEqualTo("A(.)");
  }
}
