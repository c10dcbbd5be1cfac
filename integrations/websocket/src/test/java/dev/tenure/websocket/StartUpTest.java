package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Problem;
import dev.tenure.Scope;
import dev.tenure.Subclasser;
import dev.tenure.WiringException;
import dev.tenure.servlet.Flash;
import dev.tenure.servlet.WebApp;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.websocket.Encoder;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.PathParam;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import jakarta.websocket.server.ServerEndpointConfig.Configurator;
import java.io.Reader;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What is found without a server, and without building anything. */
public class StartUpTest {
  record Tenant(String name) {}

  record Cart(int items) {}

  private static WebApp.Builder app(Class<?> endpoint) {
    WebApp.Builder builder =
        WebApp.builder().wiring(new Journal(), b -> b.bind(Tenant.class).suppliedByScope());
    return WebSockets.register(builder, endpoint);
  }

  private static String problems(Class<?> endpoint) {
    return problems(app(endpoint));
  }

  private static String problems(WebApp.Builder builder) {
    return text(catchThrowableOfType(WiringException.class, builder::check).problems());
  }

  private static String text(List<Problem> problems) {
    return problems.stream().map(problem -> problem + "\n").collect(Collectors.joining());
  }

  record Audit(Provider<HttpServletRequest> request) {
    @Inject
    Audit {}
  }

  @ServerEndpoint("/keeper")
  record Keeper(Audit audit, HttpServletResponse response, Tenant tenant) {}

  @Test
  void holdingWhatARequestSuppliesIsAProblemAtAnyDepth() {
    assertThat(problems(Keeper.class))
        .isEqualTo(
            """
            [upgrade-request] Keeper would keep HttpServletResponse, but the upgrade request ends as the connection opens.
                 WebSocket /keeper -> Keeper
                 -> HttpServletResponse, parameter 2 of Keeper(Audit, HttpServletResponse, Tenant)
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            [upgrade-request] Keeper would keep Tenant, but the upgrade request ends as the connection opens.
                 WebSocket /keeper -> Keeper
                 -> Tenant, parameter 3 of Keeper(Audit, HttpServletResponse, Tenant)
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            [upgrade-request] Keeper would keep HttpServletRequest, but the upgrade request ends as the connection opens.
                 WebSocket /keeper -> Keeper
                 -> Audit, parameter 1 of Keeper(Audit, HttpServletResponse, Tenant)
                 -> HttpServletRequest, parameter 1 of Audit(Provider<HttpServletRequest>)
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            """);
  }

  @ServerEndpoint("/flash")
  record Flashing(Flash flash) {}

  @ServerEndpoint("/later")
  record Later(PerMessage<HttpSession> session) {}

  @Test
  void sessionStateIsRefusedToTheEndpointAndToItsMessages() {
    assertThat(problems(Flashing.class) + problems(Later.class))
        .isEqualTo(
            """
            [upgrade-request] Flashing would keep HttpServletRequest, but the upgrade request ends as the connection opens.
                 WebSocket /flash -> Flashing
                 -> Flash, parameter 1 of Flashing(Flash)
                 -> HttpServletRequest, parameter 1 of the factory at tenure-servlet
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            [upgrade-request] Later needs HttpServletRequest for a message, but the upgrade request ends as the connection opens.
                 WebSocket /later -> Later
                 -> PerMessage<HttpSession>, parameter 1 of Later(PerMessage<HttpSession>)
                 -> HttpSession, parameter 2 of the factory at tenure-websocket
                 -> HttpServletRequest, parameter 1 of the factory at tenure-servlet
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            """);
  }

  record Orders(Journal.Work work) {
    @Inject
    Orders {}
  }

  @ServerEndpoint("/shop")
  record Shop(Provider<Orders> orders, Scope scope) {}

  @ServerEndpoint("/shop")
  record FixedShop(PerMessage<Orders> orders, PerMessage<Scope> scope) {}

  @Test
  void aPerRequestObjectThatNoMessageWouldCommitIsAProblemWhoseFixWorks() {
    assertThat(problems(Shop.class))
        .isEqualTo(
            """
            [captive] Shop would keep a Scope for a whole connection, and no message would commit it.
                 WebSocket /shop -> Shop
                 -> Scope, parameter 2 of Shop(Provider<Orders>, Scope)
               Inject PerMessage<Scope> into Shop instead.
            [captive] Shop would keep Work (PER_HTTP_REQUEST) for a whole connection, and no message would commit it.
                 WebSocket /shop -> Shop
                 -> Orders, parameter 1 of Shop(Provider<Orders>, Scope)
                 -> Work, parameter 1 of Orders(Work)
               Inject PerMessage<Orders> into Shop instead.
            """);
    assertThat(app(FixedShop.class).check().warnings()).isEmpty();
  }

  @Singleton
  record SharedAudit(Provider<HttpServletRequest> request) {
    @Inject
    SharedAudit {}
  }

  @ServerEndpoint("/sharing")
  record Sharing(SharedAudit audit, PerMessage<Audit> perMessage, Container container) {}

  @Singleton
  @ServerEndpoint("/single")
  record Single(Provider<HttpServletRequest> request) {}

  @Test
  void aServiceMayHaveAProviderOfTheRequestButASingletonEndpointMayNot() {
    assertThat(app(Sharing.class).check().warnings()).isEmpty();
    assertThat(problems(Single.class))
        .isEqualTo(
            """
            [upgrade-request] Single needs HttpServletRequest for a message, but the upgrade request ends as the connection opens.
                 WebSocket /single -> Single
                 -> HttpServletRequest, parameter 1 of Single(Provider<HttpServletRequest>)
               Copy what you need in a configurator's modifyHandshake, and read it from the session's user properties.
            """);
  }

  @ServerEndpoint("/needy")
  record Needy(@Named("audit") PerMessage<Runnable> task) {}

  @Test
  void whatAMessageNeedsIsChecked() {
    assertThat(catchThrowableOfType(WiringException.class, app(Needy.class)::check).problems())
        .extracting(Problem::claim)
        .containsExactly("Nothing is bound to @Named(\"audit\") Runnable.");
  }

  @Test
  void aClassWithoutAPathIsAProblem() {
    assertThat(problems(Orders.class))
        .isEqualTo(
            """
            [bad-endpoint] Orders has no @ServerEndpoint, so it has no path.
               Annotate it, or register ServerEndpointConfig.Builder.create(Orders.class, "/path").build().
            """);
  }

  @ServerEndpoint("/faulty/{id}")
  record Faulty() {
    @OnOpen
    public void a(@PathParam("id") Tenant tenant, @PathParam("ID") int id) {}

    @OnOpen
    public void b() {}

    @OnClose
    void c(Orders orders) {}

    @OnMessage
    public Cart d(Tenant tenant) {
      return new Cart(0);
    }

    @OnMessage
    public void e(String text) {}

    @OnMessage(maxMessageSize = Long.MAX_VALUE)
    public void f(Reader text) {}

    @OnMessage
    public void g() {}
  }

  @Test
  void methodsThatCouldNotBeCalledAreProblems() {
    assertThat(problems(Faulty.class))
        .isEqualTo(
            """
            [bad-endpoint] Faulty.a and Faulty.b both have @OnOpen.
                 WebSocket /faulty/{id} -> Faulty
               Keep one, and call the other from it.
            [bad-endpoint] @PathParam("id") in Faulty.a cannot be read as Tenant.
                 WebSocket /faulty/{id} -> Faulty
               Make it a String, a primitive or its box.
            [bad-endpoint] @PathParam("ID") in Faulty.a is not in the path.
                 WebSocket /faulty/{id} -> Faulty
               Add {ID} to the path, or correct the name.
            [bad-endpoint] Faulty.c is not a public instance method.
                 WebSocket /faulty/{id} -> Faulty
               Make it one.
            [bad-endpoint] Faulty.c has parameters that do not fit its annotation.
                 WebSocket /faulty/{id} -> Faulty
               Take one CloseReason, beside a Session and @PathParam values. For a dependency, inject PerMessage<T> into the endpoint.
            [bad-endpoint] No encoder takes the Cart that Faulty.d returns.
                 WebSocket /faulty/{id} -> Faulty
               Add one to the endpoint's encoders.
            [bad-endpoint] No decoder gives the Tenant that Faulty.d takes.
                 WebSocket /faulty/{id} -> Faulty
               Add one to the endpoint's decoders.
            [bad-endpoint] The maxMessageSize of Faulty.f is more than a container can buffer.
                 WebSocket /faulty/{id} -> Faulty
               Lower it to Integer.MAX_VALUE or less, or take the message in parts.
            [bad-endpoint] Faulty.e and Faulty.f both take text messages.
                 WebSocket /faulty/{id} -> Faulty
               Keep one @OnMessage method for each of text, binary and pong.
            [bad-endpoint] Faulty.g has parameters that do not fit its annotation.
                 WebSocket /faulty/{id} -> Faulty
               Take one message, beside a Session and @PathParam values. For a dependency, inject PerMessage<T> into the endpoint.
            """);
  }

  public static final class GuiceConfigurator extends Configurator {
    @Override
    public <T> T getEndpointInstance(Class<T> type) throws InstantiationException {
      throw new InstantiationException();
    }
  }

  public record InjectedEncoder(Tenant tenant) implements Encoder.Text<Cart> {
    @Override
    public String encode(Cart cart) {
      return tenant.name();
    }
  }

  @ServerEndpoint(
      value = "chat-{room}",
      configurator = GuiceConfigurator.class,
      encoders = InjectedEncoder.class)
  record Unsettled() {}

  @Test
  void settingsThatCouldNotTakeEffectAreProblems() {
    assertThat(problems(Unsettled.class))
        .isEqualTo(
            """
            [bad-endpoint] GuiceConfigurator.getEndpointInstance would never be called, because Tenure builds the endpoint.
                 WebSocket chat-{room} -> Unsettled
               Remove the method. To build the endpoint in your own way, bind it to a factory.
            [bad-endpoint] InjectedEncoder cannot be built: encoders and decoders are not injected.
                 WebSocket chat-{room} -> Unsettled
               Make it a public class with a public constructor that takes nothing.
            [route-path] The path chat-{room} does not start with a slash.
                 Unsettled
               Write decoded literals and variables between slashes, as in /users/{id}/files/{*rest}.
            """);
  }

  public static final class FieldEncoder implements Encoder.Text<Cart> {
    @Inject Tenant tenant;

    @Override
    public String encode(Cart cart) {
      return String.valueOf(tenant);
    }
  }

  @ServerEndpoint(value = "/doubtful", encoders = FieldEncoder.class)
  record Doubtful() {
    @OnOpen
    public void open(@PathParam("room") String room) {}
  }

  @ServerEndpoint("/both")
  public static final class Both extends Endpoint {
    @Override
    public void onOpen(Session session, EndpointConfig config) {}

    @OnMessage
    public void message(String text) {}
  }

  @Test
  void whatAContainerWouldIgnoreIsAWarning() {
    assertThat(text(WebSockets.register(app(Doubtful.class), Both.class).check().warnings()))
        .isEqualTo(
            """
            [ignored] @Inject in FieldEncoder has no effect: encoders and decoders are not injected.
                 WebSocket /doubtful -> Doubtful
               Put what it needs in the user properties from a configurator, and read them in init.
            [ignored] @PathParam("room") in Doubtful.open is not in the path, so it is always null.
                 WebSocket /doubtful -> Doubtful
               Add {room} to the path, or correct the name.
            [ignored] @OnMessage on Both.message has no effect in a subclass of Endpoint.
                 WebSocket /both -> Both
               Remove the annotation, or do not extend Endpoint.
            """);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Metered {}

  @ServerEndpoint("/admin")
  record Admin() {
    @OnOpen
    @Metered
    public void open() {}

    @OnMessage
    @RolesAllowed("admin")
    public void message(String text) {}
  }

  @Test
  void anAccessRuleOrAGuardOnACallbackIsAProblem() {
    assertThat(problems(app(Admin.class).guard(Metered.class, chain -> chain.proceed())))
        .isEqualTo(
            """
            [unenforced-guard] Nothing would enforce the access rule or guard on Admin.message.
                 WebSocket /admin -> Admin
               Move it to the class Admin, where it holds for the handshake.
            [unenforced-guard] Nothing would enforce the access rule or guard on Admin.open.
                 WebSocket /admin -> Admin
               Move it to the class Admin, where it holds for the handshake.
            """);
  }

  @ServerEndpoint("/plain/{a}")
  static class Plain {
    @Inject
    Plain() {}
  }

  @RolesAllowed("admin")
  static final class Closed extends Plain {
    @Inject
    Closed() {}
  }

  @Test
  void aRuleOnTheSubclassThatAnEndpointIsBoundToIsAProblem() {
    assertThat(problems(app(Plain.class).wiring(b -> b.bind(Plain.class).to(Closed.class))))
        .isEqualTo(
            """
            [unenforced-guard] Nothing would enforce the access rules or guards of Closed, since its routes are those of Plain.
               Register Closed itself as the endpoint.
            """);
  }

  @Test
  void requireAccessRulesCoversEndpoints() {
    assertThat(
            catchThrowableOfType(
                    WiringException.class, app(Plain.class).requireAccessRules()::check)
                .problems())
        .extracting(Problem::claim)
        .containsExactly("WebSocket /plain/{a} does not say who may use it.");
  }

  @Test
  void twoEndpointsAtOnePathAreAProblem() {
    ServerEndpointConfig second = WebSocketTest.at("/plain/{b}", Closed.class).build();
    assertThat(problems(WebSockets.register(app(Plain.class), second)))
        .isEqualTo(
            """
            [route-conflict] Two routes answer WebSocket /plain/{a}.
                 WebSocket /plain/{a} -> Plain
                 WebSocket /plain/{b} -> Closed
               Remove one, or change its verb or a literal segment.
            """);
  }

  record Transactions(Provider<Journal.Work> work) {
    @Inject
    Transactions {}
  }

  /** As an interceptor library makes it. */
  static final class Intercepted extends Plain {
    Intercepted(Transactions interceptor) {}
  }

  private static Optional<Subclasser.Subclass> intercept(
      Key<?> key, Constructor<?> constructor, Consumer<Problem> warnings) {
    return Optional.of(
            new Subclasser.Subclass(
                Intercepted.class.getDeclaredConstructors()[0],
                List.of(Key.of(Transactions.class))))
        .filter(subclass -> constructor.getDeclaringClass() == Plain.class);
  }

  @Test
  void anInterceptorThatWouldKeepAPerRequestObjectIsAProblemWhoseFixWorks() {
    WebApp.Builder builder = app(Plain.class).wiring(b -> b.subclass(StartUpTest::intercept));
    assertThat(problems(builder))
        .isEqualTo(
            """
            [captive] Plain would keep Work (PER_HTTP_REQUEST) for a whole connection, and no message would commit it.
                 WebSocket /plain/{a} -> Plain
                 -> Transactions, added by the subclass of Plain
                 -> Work, parameter 1 of Transactions(Provider<Work>)
               Make Transactions a singleton that takes per-request objects through a Provider, which then follows the message.
            """);
    builder.wiring(b -> b.bind(Transactions.class).in(Lifetime.SINGLETON));
    assertThat(builder.check().warnings()).isEmpty();
  }
}
