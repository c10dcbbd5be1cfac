package dev.tenure.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.inject.CreationException;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.OutOfScopeException;
import com.google.inject.ProvisionException;
import com.google.inject.Singleton;
import com.google.inject.matcher.Matchers;
import com.google.inject.name.Names;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.RequestScoper;
import com.google.inject.servlet.ServletScopes;
import com.google.inject.util.Providers;
import dev.tenure.Container;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;

/** What Tenure adds: its report, its request scope and its life cycle. */
class GainsTest {
  final List<String> events = new ArrayList<>();
  final Module requests =
      b -> {
        b.bindScope(RequestScoped.class, ServletScopes.REQUEST);
        b.bind(new Key<List<String>>() {}).toInstance(events);
      };

  static String here(Object text) {
    return text.toString().replaceAll("\\w+Test\\.java:\\d+", "here") + "\n";
  }

  static String warnings(Injector injector) {
    return injector.getInstance(Container.class).graph().warnings().stream()
        .map(GainsTest::here)
        .collect(Collectors.joining());
  }

  static String report(Module module) {
    CreationException failure =
        (CreationException) catchThrowable(() -> TenureGuice.createInjector(module));
    return failure.getErrorMessages().stream()
        .map(message -> here(message.getMessage()))
        .collect(Collectors.joining());
  }

  @RequestScoped
  static class Connection implements AutoCloseable {
    @Inject List<String> events;

    @PostConstruct
    void open() {
      events.add("opened");
    }

    @Override
    public void close() {
      events.add("closed");
    }
  }

  @Singleton
  static class Reports {
    @Inject List<String> events;
    @Inject Connection connection;

    @PreDestroy
    void stop() {
      events.add("stopped");
    }
  }

  @Test
  void aCaptiveAndAnUnclosedRequestObjectAreWarningsAndBehaveAsInGuice() {
    Injector injector = TenureGuice.createInjector(requests, b -> b.bind(Reports.class));
    assertThatThrownBy(() -> injector.getInstance(Reports.class))
        .isInstanceOf(ProvisionException.class)
        .cause()
        .isInstanceOf(OutOfScopeException.class);
    try (dev.tenure.Scope request = injector.getInstance(Container.class).openScope()) {
      assertThat(injector.getInstance(Reports.class).connection)
          .isSameAs(injector.getInstance(Connection.class));
    }
    assertThat(events).isEmpty();
    assertThat(warnings(injector))
        .isEqualTo(
            """
            [ignored] Nobody closes these request-scoped objects when their request ends.
                 Connection
               Install TenureGuice.lifeCycle(), unless your own code closes them.
            [ignored] As in Guice, the @PostConstruct methods of these classes are not called.
                 Connection
               Install TenureGuice.lifeCycle().
            [captive] Reports (SINGLETON) would keep Connection (PER_HTTP_REQUEST) after its request ends.
                 Reports, bound at here
                 -> Connection, field Reports.connection
               Inject Provider<Connection> into Reports, or make Reports PER_HTTP_REQUEST.
            """);
  }

  @Test
  void oneSwitchTurnsTheLifeCycleOn() {
    Injector injector = TenureGuice.createInjector(requests, TenureGuice.lifeCycle());
    try (Container container = injector.getInstance(Container.class)) {
      try (dev.tenure.Scope request = container.openScope()) {
        injector.getInstance(Reports.class);
      }
      assertThat(events).containsExactly("opened", "closed");
    }
    assertThat(events).containsExactly("opened", "closed", "stopped");
  }

  @Test
  void withTheLifeCycleAProvidersObjectIsClosedOnlyIfItHasAScope() {
    Key<AutoCloseable> scoped = Key.get(AutoCloseable.class, Names.named("scoped"));
    Injector injector =
        TenureGuice.createInjector(
            requests,
            TenureGuice.lifeCycle(),
            b -> {
              b.bind(AutoCloseable.class)
                  .toProvider(Providers.<AutoCloseable>of(() -> events.add("shared")));
              b.bind(scoped).toProvider(() -> () -> events.add("scoped")).in(RequestScoped.class);
            });
    try (dev.tenure.Scope request = injector.getInstance(Container.class).openScope()) {
      assertThat(injector.getInstance(AutoCloseable.class))
          .isNotSameAs(injector.getInstance(scoped));
    }
    assertThat(events).containsExactly("scoped");
    assertThat(warnings(injector))
        .isEqualTo(
            """
            [ignored] What these providers give is not closed, since with no scope it may be shared.
                 AutoCloseable, bound at here
               If Tenure is to close it, make the binding @RequestScoped or @Singleton.
            """);
  }

  @OnEachEngine
  void guicesOwnRequestScopeStillServesBackgroundWork(Engines engine) {
    Injector injector = engine.create(requests);
    Connection seed = new Connection();
    try (RequestScoper.CloseableScope job =
        ServletScopes.scopeRequest(Map.of(Key.get(Connection.class), seed)).open()) {
      assertThat(injector.getInstance(Connection.class)).isSameAs(seed);
    }
    try (RequestScoper.CloseableScope job = ServletScopes.scopeRequest(Map.of()).open()) {
      assertThat(injector.getInstance(Connection.class))
          .isNotSameAs(seed)
          .isSameAs(injector.getInstance(Reports.class).connection);
    }
  }

  interface Hen {}

  record Farm(Egg egg) implements Hen {
    @Inject
    Farm {}
  }

  record Egg(Hen hen) {
    @Inject
    Egg {}
  }

  @Test
  void aCycleThatGuiceWouldProxyIsAProblem() {
    assertThat(report(b -> b.bind(Hen.class).to(Farm.class)))
        .isEqualTo(
            """
            [cycle] Farm needs itself in order to be built.
                 Farm
                 -> Egg
                 -> Hen, bound at here
                 -> Farm
               Inject a Provider at one of these steps, and call it after construction.
            """);
  }

  @Test
  void aKeyThatSeveralClassesMissIsOneProblem() {
    assertThat(
            report(
                b -> {
                  b.bind(Farm.class);
                  b.bind(Object.class).to(Egg.class);
                  b.bind(Hen.class).annotatedWith(Names.named("old")).toInstance(new Hen() {});
                }))
        .isEqualTo(
            """
            [missing] Nothing is bound to Hen.
                 Object, bound at here
                 -> Egg, the target of Object
                 -> Hen, parameter 1 of Egg(Hen)
               @Named("old") Hen is bound at here. Did you mean that?
            """);
  }

  @Test
  void aModulesOwnErrorArrivesAsItWasWritten() {
    assertThat(report(b -> b.addError("Whoops"))).isEqualTo("Whoops\n");
  }

  static class Secretive {
    @Deprecated
    final void hidden() {}
  }

  @Test
  void anAnnotatedMethodThatNoInterceptorCanReachIsAWarning() {
    Injector injector =
        TenureGuice.createInjector(
            b -> {
              b.bind(Secretive.class);
              b.bindInterceptor(
                  Matchers.any(),
                  Matchers.annotatedWith(Deprecated.class),
                  MethodInvocation::proceed);
            });
    assertThat(warnings(injector))
        .isEqualTo(
            """
            [ignored] These annotated methods match an interceptor, but are private, static or final, so it never runs.
                 Secretive.hidden()
               Let a subclass override them.
            """);
  }
}
