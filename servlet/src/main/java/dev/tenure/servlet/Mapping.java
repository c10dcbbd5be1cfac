package dev.tenure.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.MultipartConfigElement;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code web.xml} would say of a plain servlet or filter. Immutable.
 *
 * <pre>{@code
 * builder.filter(
 *     Mapping.of("/admin/*", "*.pdf")
 *         .withDispatcherTypes(REQUEST, FORWARD)
 *         .withInitParameter("role", "admin"),
 *     RoleFilter.class);
 * }</pre>
 *
 * <p>A class that is mapped twice is built once if the two mappings agree in name, init parameters,
 * async support and multipart settings, and otherwise once for each.
 */
public final class Mapping {
  private final List<String> urlPatterns;

  // Set only on a copy that has not been returned yet.
  private List<String> servletNames = List.of();
  private @Nullable String name;
  private Map<String, String> initParameters = Map.of();
  private Set<DispatcherType> dispatcherTypes = Set.of(DispatcherType.REQUEST);
  private @Nullable Boolean asyncSupport;
  private @Nullable MultipartConfigElement multipart;

  private Mapping(List<String> urlPatterns) {
    this.urlPatterns = urlPatterns;
  }

  /** Returns a mapping to servlet URL patterns, such as {@code /reports/*} and {@code *.pdf}. */
  public static Mapping of(String... urlPatterns) {
    return new Mapping(List.of(urlPatterns));
  }

  /** Returns a mapping of a filter to servlets by name. It runs after those mapped by URL. */
  public static Mapping ofServlets(String... servletNames) {
    Mapping mapping = of();
    mapping.servletNames = List.of(servletNames);
    return mapping;
  }

  private Mapping copy() {
    Mapping copy = new Mapping(urlPatterns);
    copy.servletNames = servletNames;
    copy.name = name;
    copy.initParameters = initParameters;
    copy.dispatcherTypes = dispatcherTypes;
    copy.asyncSupport = asyncSupport;
    copy.multipart = multipart;
    return copy;
  }

  /** Sets the name that the container knows it by; its class's. */
  public Mapping withName(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("The name of a servlet or filter must not be blank.");
    }
    Mapping copy = copy();
    copy.name = name;
    return copy;
  }

  /** Adds or replaces an init parameter. */
  public Mapping withInitParameter(String name, String value) {
    Map<String, String> all = new LinkedHashMap<>(initParameters);
    all.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
    Mapping copy = copy();
    copy.initParameters = Collections.unmodifiableMap(all);
    return copy;
  }

  /** Sets the dispatches that a filter runs for; {@code REQUEST} only. */
  public Mapping withDispatcherTypes(DispatcherType first, DispatcherType... more) {
    Mapping copy = copy();
    copy.dispatcherTypes = Collections.unmodifiableSet(EnumSet.of(first, more));
    return copy;
  }

  /**
   * Says whether it, and the code behind it, may call {@code startAsync}. Behind a filter with no
   * such support, a route waits for its stage on the request's thread.
   *
   * <p>If this is not said, async is supported, but a route still waits on the thread when a filter
   * that is not mapped for {@code ASYNC} has wrapped the response's stream or writer.
   */
  public Mapping withAsyncSupport(boolean supported) {
    Mapping copy = copy();
    copy.asyncSupport = supported;
    return copy;
  }

  /** Sets how a servlet takes uploads, in place of its {@code MultipartConfig} annotation. */
  public Mapping withMultipart(MultipartConfigElement settings) {
    Mapping copy = copy();
    copy.multipart = Objects.requireNonNull(settings, "settings");
    return copy;
  }

  /** Returns the URL patterns. */
  public List<String> urlPatterns() {
    return urlPatterns;
  }

  /** Returns the names of the servlets that a filter is mapped to. */
  public List<String> servletNames() {
    return servletNames;
  }

  /** Returns the name, if one was set. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** Returns the init parameters. */
  public Map<String, String> initParameters() {
    return initParameters;
  }

  /** Returns the dispatches that a filter runs for. */
  public Set<DispatcherType> dispatcherTypes() {
    return dispatcherTypes;
  }

  /** Returns whether async is supported, if that was said. */
  public Optional<Boolean> asyncSupport() {
    return Optional.ofNullable(asyncSupport);
  }

  /** Returns the settings for uploads, if they were set. */
  public Optional<MultipartConfigElement> multipart() {
    return Optional.ofNullable(multipart);
  }
}
