package dev.tenure.servlet.internal.session;

import dev.tenure.Binder;
import dev.tenure.Graph;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import dev.tenure.Wiring;
import dev.tenure.servlet.Flash;
import dev.tenure.servlet.internal.guard.AccessRule;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Binds the session, the user, the flash messages and each class of session state. */
// Not a record: installing it would link a record's hashCode, which adds 10 ms to a start.
public final class SessionWiring implements Wiring {
  private static final String SOURCE = "tenure-servlet";

  private final Map<Class<?>, String> states;

  /** Takes each class of session state, with the place that declares it. */
  public SessionWiring(Map<Class<?>, String> states) {
    this.states = states;
  }

  @Override
  public void declare(Binder binder) {
    // Asked for anew each time, since a request may sign in or invalidate its session.
    binder
        .bindDefault(HttpSession.class)
        .toFactory(HttpServletRequest.class, HttpServletRequest::getSession)
        .unowned()
        .declaredAt(SOURCE);
    binder
        .bindDefault(Principal.class)
        .toFactory(HttpServletRequest.class, HttpServletRequest::getUserPrincipal)
        .mayBeAbsent(AccessRule::nobody)
        .unowned()
        .declaredAt(SOURCE);
    binder
        .bind(Flash.class)
        .toFactory(HttpServletRequest.class, SessionFlash::new)
        .in(Lifetime.PER_HTTP_REQUEST)
        .unowned()
        .declaredAt(SOURCE);
    states.forEach((type, place) -> declare(type, place, binder));
  }

  private static <T> void declare(Class<T> type, String place, Binder binder) {
    Storability.check(type, place).forEach(binder::report);
    SessionState<T> state = new SessionState<>(type);
    binder
        .bind(type)
        .toFactory(HttpServletRequest.class, state::load)
        .in(Lifetime.PER_HTTP_REQUEST)
        .unowned()
        .declaredAt(place);
  }

  /** Refuses a context with no sessions, if the application needs them. */
  public static void requireSessions(Graph graph, Set<Class<?>> states, ServletContext context) {
    try {
      if (context.getSessionCookieConfig() != null) {
        return;
      }
    } catch (UnsupportedOperationException notFromHere) {
      return;
    }
    for (Class<?> type :
        Stream.concat(Stream.of(HttpSession.class, Flash.class), states.stream()).toList()) {
      Optional<Graph.Node> node = graph.node(Key.of(type));
      if (states.contains(type)
          || node.filter(
                  own -> own.source().equals(Optional.of(SOURCE)) && !own.dependents().isEmpty())
              .isPresent()) {
        throw new IllegalStateException(
            type.getSimpleName()
                + " needs sessions, and this context has none. On JettyServer, call sessions().");
      }
    }
  }
}
