package dev.tenure.config;

import dev.tenure.Container;
import dev.tenure.Wiring;
import dev.tenure.WiringException;
import dev.tenure.config.internal.load.LoadedWiring;
import dev.tenure.config.internal.plan.Plan;
import dev.tenure.config.internal.plan.Planner;
import dev.tenure.config.internal.read.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Loads a {@link Wiring} from a YAML file.
 *
 * <pre>{@code
 * parameters:
 *   base_url: "%env(GEO_URL:https://geo.example.com)%"
 * types:
 *   logger: {type: com.acme.SimpleLogger, as: com.acme.Logger}
 *   geo.client: {type: com.acme.GeoClient, arguments: ["%base_url%", 30s, "@logger"]}
 * }</pre>
 *
 * <pre>{@code
 * try (Container container = Container.of(YamlWiring.load(Path.of("types.yml")))) {
 *   GeoClient client = container.resolve("geo.client", GeoClient.class);
 * }
 * }</pre>
 *
 * <p>The file is read once, by the call that loads it. That call throws {@link WiringException}
 * only if the file cannot be read as YAML. Every other problem is reported by {@link Container#of},
 * with its file and line, beside those of the other wirings. The environment is read each time a
 * container is built.
 *
 * <p>The wirings are immutable and safe for use by many threads. Two loads of an unchanged file
 * with equal parameters and class loaders are equal, so they are installed once.
 *
 * <p>A file can call any constructor or method on the class path. Trust it as you would code.
 */
public final class YamlWiring {
  private YamlWiring() {}

  /** Like {@link #load(Path, Map)}, with no parameters from the caller. */
  public static Wiring load(Path file) {
    return load(file, Map.of());
  }

  /** Like {@link #load(Path, Map, ClassLoader)}, with this thread's context class loader. */
  public static Wiring load(Path file, Map<String, ?> parameters) {
    return load(file, parameters, defaultLoader());
  }

  /**
   * Loads a file.
   *
   * @param parameters values that add to or replace the file's parameters. They are taken as they
   *     are, with no {@code %} or {@code @} expanded, are converted if they are not of the type
   *     that is needed, and are never shown in a message. None may be null.
   * @param loader finds the classes that the file names
   * @throws WiringException if the file is missing, is not YAML or is past a limit
   */
  public static Wiring load(Path file, Map<String, ?> parameters, ClassLoader loader) {
    return wiring(file.toAbsolutePath().normalize(), YamlFile.read(file), parameters, loader);
  }

  /** Like {@link #loadResource(String, Map)}, with no parameters from the caller. */
  public static Wiring loadResource(String name) {
    return loadResource(name, Map.of());
  }

  /**
   * Like {@link #loadResource(String, Map, ClassLoader)}, with this thread's context class loader,
   * which in a servlet container is the web application's.
   */
  public static Wiring loadResource(String name, Map<String, ?> parameters) {
    return loadResource(name, parameters, defaultLoader());
  }

  /**
   * Like {@link #load(Path, Map, ClassLoader)}, for a resource of {@code loader}.
   *
   * @param name its path from the root of the class path, with or without a leading slash
   */
  public static Wiring loadResource(String name, Map<String, ?> parameters, ClassLoader loader) {
    return wiring(name.replaceFirst("^/", ""), YamlFile.read(name, loader), parameters, loader);
  }

  private static Wiring wiring(
      Object location, YamlFile file, Map<String, ?> parameters, ClassLoader loader) {
    Objects.requireNonNull(loader, "loader");
    parameters.forEach(
        (name, value) ->
            Objects.requireNonNull(value, () -> "The parameter " + name + " is null."));
    Map<String, ?> given = Map.copyOf(parameters);
    Plan plan = Planner.plan(file, loader, given.keySet(), false);
    return new LoadedWiring(List.of(location, file, loader), plan, given, System::getenv);
  }

  private static ClassLoader defaultLoader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null ? context : Objects.requireNonNull(YamlWiring.class.getClassLoader());
  }
}
