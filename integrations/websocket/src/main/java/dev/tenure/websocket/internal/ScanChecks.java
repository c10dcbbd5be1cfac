package dev.tenure.websocket.internal;

import dev.tenure.Problem;
import jakarta.websocket.server.ServerApplicationConfig;
import jakarta.websocket.server.ServerEndpoint;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the annotated endpoints that the container deploys itself, and so would not inject. */
final class ScanChecks {
  private static final String CODE = "scanned-endpoint";
  private static final String HIDE =
      "a ServerApplicationConfig whose getAnnotatedEndpointClasses leaves it out.";

  private ScanChecks() {}

  /** Returns the problems, and logs the warnings. */
  static List<Problem> check(Set<Class<?>> scanned, List<Settings> registered) {
    List<Problem> problems = new ArrayList<>();
    for (Class<?> type : deployedByContainer(scanned)) {
      String name = type.getSimpleName();
      List<String> labels =
          registered.stream().filter(s -> s.type() == type).map(Settings::label).toList();
      if (!labels.isEmpty()) {
        problems.add(
            new Problem(
                CODE,
                "The container found " + name + " by scanning, and would build it without Tenure.",
                labels,
                "Add " + HIDE));
      } else if (Classes.asksForInjection(type)) {
        // Its configurator, or CDI, may be seeing to it.
        Problem warning =
            new Problem(
                CODE,
                name + " has @Inject, but the container builds it, so Tenure does not inject it.",
                List.of(),
                "Pass it to WebSockets.register, and add " + HIDE);
        Log.LOGGER.log(Level.WARNING, warning.toString());
      }
    }
    return problems;
  }

  /** Chooses as the specification has a container choose. */
  private static List<Class<?>> deployedByContainer(Set<Class<?>> scanned) {
    Set<Class<?>> annotated = new HashSet<>();
    List<Class<?>> configs = new ArrayList<>();
    for (Class<?> type : scanned) {
      if (Classes.isPublicAndConcrete(type)) {
        if (type.isAnnotationPresent(ServerEndpoint.class)) {
          annotated.add(type);
        }
        if (ServerApplicationConfig.class.isAssignableFrom(type)) {
          configs.add(type);
        }
      }
    }
    Stream<Class<?>> deployed =
        configs.isEmpty()
            ? annotated.stream()
            : configs.stream().flatMap(config -> chosenBy(config, annotated).stream());
    return deployed.distinct().sorted(Comparator.comparing(Class::getName)).toList();
  }

  private static Set<Class<?>> chosenBy(Class<?> config, Set<Class<?>> annotated) {
    try {
      Set<Class<?>> chosen =
          ((ServerApplicationConfig) config.getConstructor().newInstance())
              .getAnnotatedEndpointClasses(new HashSet<>(annotated));
      return chosen == null ? Set.of() : chosen;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(config.getName() + " cannot be built.", e);
    }
  }
}
