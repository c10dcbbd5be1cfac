package dev.tenure.websocket.internal;

import dev.tenure.Problem;
import jakarta.websocket.Endpoint;
import jakarta.websocket.server.ServerApplicationConfig;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the endpoints that the container deploys itself: uninjected, and ahead of all guards. */
final class ScanChecks {
  private static final String CODE = "scanned-endpoint";

  /** An endpoint of the container's, and how to take it from there. */
  private record Deployed(Class<?> type, String path, String removal) {}

  private ScanChecks() {}

  /** Returns the problems, and logs the warnings. */
  static List<Problem> check(Set<Class<?>> scanned, List<Settings> registered) {
    List<Problem> problems = new ArrayList<>();
    for (Deployed other : deployedByContainer(scanned)) {
      String name = other.type.getSimpleName();
      String claim = "The container found " + name + " by scanning, and would ";
      List<String> same = labels(registered, own -> own.type() == other.type);
      List<String> hidden = labels(registered, own -> hides(other.path, own.path()));
      if (!same.isEmpty()) {
        problems.add(
            new Problem(CODE, claim + "build it without Tenure.", same, "Add " + other.removal));
      } else if (!hidden.isEmpty()) {
        String fix = "Change its path " + other.path + ", or add " + other.removal;
        problems.add(new Problem(CODE, claim + "give it another's connections.", hidden, fix));
      } else if (Classes.asksForInjection(other.type)) {
        // Its configurator, or CDI, may be seeing to it.
        Problem warning =
            new Problem(
                CODE,
                name + " has @Inject, but the container builds it, so Tenure does not inject it.",
                List.of(),
                "Pass it to WebSockets.register, and add " + other.removal);
        Log.LOGGER.log(Level.WARNING, warning.toString());
      }
    }
    return problems;
  }

  private static List<String> labels(List<Settings> registered, Predicate<Settings> which) {
    return registered.stream().filter(which).map(Settings::label).toList();
  }

  /** Tells whether two paths overlap, and the container's is not the more exact one. */
  private static boolean hides(String containers, String own) {
    String[] theirs = containers.split("/", -1);
    String[] ours = own.split("/", -1);
    if (theirs.length != ours.length) {
      return false;
    }
    boolean hides = true;
    // Backwards, because the leftmost difference decides.
    for (int i = ours.length - 1; i >= 0; i--) {
      boolean variable = theirs[i].startsWith("{");
      if (variable != ours[i].startsWith("{")) {
        hides = variable;
      } else if (!variable && !theirs[i].equals(ours[i])) {
        return false;
      }
    }
    return hides;
  }

  /** Chooses as the specification has a container choose. */
  private static List<Deployed> deployedByContainer(Set<Class<?>> scanned) {
    Set<Class<?>> annotated = new HashSet<>();
    Set<Class<? extends Endpoint>> subclasses = new HashSet<>();
    List<ServerApplicationConfig> choosers = new ArrayList<>();
    for (Class<?> type : scanned) {
      if (Classes.isPublicAndConcrete(type)) {
        if (type.isAnnotationPresent(ServerEndpoint.class)) {
          annotated.add(type);
        }
        if (Endpoint.class.isAssignableFrom(type)) {
          subclasses.add(type.asSubclass(Endpoint.class));
        }
        if (ServerApplicationConfig.class.isAssignableFrom(type)) {
          choosers.add(build(type));
        }
      }
    }
    Set<Class<?>> chosen = new HashSet<>(choosers.isEmpty() ? annotated : Set.of());
    List<Deployed> deployed = new ArrayList<>();
    for (ServerApplicationConfig chooser : choosers) {
      chosen.addAll(orNone(chooser.getAnnotatedEndpointClasses(new HashSet<>(annotated))));
      for (ServerEndpointConfig config :
          orNone(chooser.getEndpointConfigs(new HashSet<>(subclasses)))) {
        deployed.add(
            new Deployed(config.getEndpointClass(), config.getPath(), by("getEndpointConfigs")));
      }
    }
    for (Class<?> type : chosen) {
      ServerEndpoint annotation = type.getAnnotation(ServerEndpoint.class);
      if (annotation != null) {
        deployed.add(new Deployed(type, annotation.value(), by("getAnnotatedEndpointClasses")));
      }
    }
    deployed.sort(Comparator.comparing(Deployed::path));
    return deployed;
  }

  private static String by(String method) {
    return "a ServerApplicationConfig whose " + method + " leaves it out.";
  }

  private static <T> Set<T> orNone(@Nullable Set<T> chosen) {
    return chosen == null ? Set.of() : chosen;
  }

  private static ServerApplicationConfig build(Class<?> type) {
    try {
      return (ServerApplicationConfig) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type.getName() + " cannot be built.", e);
    }
  }
}
