package dev.tenure.servlet.internal.install;

import dev.tenure.Container;
import dev.tenure.servlet.Mapping;
import dev.tenure.servlet.internal.declare.Component;
import dev.tenure.servlet.internal.declare.Components.FilterMapping;
import dev.tenure.servlet.internal.dispatch.MappedFilter;
import dev.tenure.servlet.internal.dispatch.Vendor;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Registration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.MultipartConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Registers the builder's servlets and filters with a context, as their mappings say. */
final class ComponentRegistrar {
  private final ServletContext context;
  private final Installation installation;
  private final Container container;
  private final Vendor vendor;
  private final Map<Object, Component<?>> owners =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final List<String> namedServlets = new ArrayList<>();
  private final List<Runnable> atStart = new ArrayList<>();

  ComponentRegistrar(ServletContext context, Installation installation, Container container) {
    this.context = context;
    this.installation = installation;
    this.container = container;
    this.vendor = Vendor.of(context);
  }

  void addFilters(List<Component<Filter>> filters, List<FilterMapping> mappings) {
    Map<String, FilterRegistration.Dynamic> registrations = new HashMap<>();
    for (Component<Filter> filter : filters) {
      FilterRegistration.Dynamic registration =
          installation.registerFilter(filter.name(), () -> mapped(filter));
      configure(registration, filter.settings());
      registrations.put(filter.name(), registration);
    }
    for (FilterMapping each : mappings) {
      FilterRegistration registration = Objects.requireNonNull(registrations.get(each.filter()));
      Mapping mapping = each.mapping();
      // Never null, which Jetty takes to mean ASYNC too.
      EnumSet<DispatcherType> types = EnumSet.copyOf(mapping.dispatcherTypes());
      if (!mapping.urlPatterns().isEmpty()) {
        registration.addMappingForUrlPatterns(
            types, true, mapping.urlPatterns().toArray(new String[0]));
      }
      if (!mapping.servletNames().isEmpty()) {
        namedServlets.addAll(mapping.servletNames());
        registration.addMappingForServletNames(
            types, true, mapping.servletNames().toArray(new String[0]));
      }
    }
  }

  private Filter mapped(Component<Filter> filter) {
    List<Mapping> mappings = filter.mappings();
    // A dispatch by servlet name is not told apart from its caller's, and must not be skipped.
    boolean mayMatchTwice =
        filter.urlPatterns().size() > 1
            && mappings.stream().allMatch(mapping -> mapping.servletNames().isEmpty());
    boolean mayBuffer = filter.settings().asyncSupport().isEmpty() && !isAsyncThroughout(mappings);
    return new MappedFilter(filter.name(), build(filter), mayMatchTwice, mayBuffer);
  }

  /** Tells whether a filter is mapped for ASYNC wherever it is mapped at all. */
  private static boolean isAsyncThroughout(List<Mapping> mappings) {
    Set<String> async = new HashSet<>();
    Set<String> others = new HashSet<>();
    for (Mapping mapping : mappings) {
      Set<String> targets =
          mapping.dispatcherTypes().contains(DispatcherType.ASYNC) ? async : others;
      targets.addAll(mapping.urlPatterns());
      targets.addAll(mapping.servletNames());
    }
    return async.containsAll(others);
  }

  void addServlet(Component<Servlet> servlet) {
    String name = servlet.name();
    ServletGuards guards = new ServletGuards(servlet.type());
    Supplier<Servlet> source = () -> guarded(build(servlet), guards);
    ServletRegistration.Dynamic registration = installation.registerServlet(name, source);
    Set<String> taken = registration.addMapping(servlet.urlPatterns().toArray(new String[0]));
    if (!taken.isEmpty()) {
      throw new IllegalStateException(
          servlet.type().getSimpleName()
              + " cannot be mapped to "
              + String.join(", ", taken)
              + ", which another servlet has.");
    }
    configure(registration, servlet.settings());
    registration.setLoadOnStartup(1);
    // The container sees only the delegate's class, and none of the servlet's annotations.
    MultipartConfig annotation = servlet.type().getAnnotation(MultipartConfig.class);
    servlet
        .settings()
        .multipart()
        .or(() -> Optional.ofNullable(annotation).map(MultipartConfigElement::new))
        .ifPresent(registration::setMultipartConfig);
    guards.applyRoles(registration, context);
    if (vendor == Vendor.UNDERTOW && servlet.urlPatterns().contains("")) {
      guards.requireNone("Undertow does not enforce it for the empty URL pattern.");
    }
    if (vendor == Vendor.JETTY) {
      // Jetty drops the constraints in silence while initializers run.
      atStart.add(() -> guards.applyConstraints(registration));
    } else {
      guards.applyConstraints(registration);
    }
  }

  private Servlet guarded(Servlet servlet, ServletGuards guards) {
    try {
      guards.requireNoOthers(servlet);
      return servlet;
    } catch (IllegalStateException e) {
      // Tomcat would start without the servlet.
      installation.failed(e);
      throw e;
    }
  }

  private static void configure(Registration.Dynamic registration, Mapping settings) {
    registration.setAsyncSupported(settings.asyncSupport().orElse(true));
    settings.initParameters().forEach(registration::setInitParameter);
  }

  private <T> T build(Component<T> component) {
    T built = container.resolve(component.key());
    Component<?> earlier = owners.putIfAbsent(built, component);
    if (earlier != null && earlier.kind() == component.kind() && !earlier.equals(component)) {
      throw new IllegalStateException(
          earlier.name()
              + " and "
              + component.name()
              + " are one object, which cannot be initialised twice. Take the singleton lifetime"
              + " off "
              + component.type().getSimpleName()
              + ".");
    }
    return built;
  }

  /** Does what has to wait until the context starts, and has all its servlets. */
  void finish() {
    atStart.forEach(Runnable::run);
    // Such a filter would guard nothing, most likely by a typo.
    for (String name : namedServlets) {
      if (!name.equals("*")
          && !(vendor == Vendor.UNDERTOW && name.equals("default"))
          && context.getServletRegistration(name) == null) {
        throw new IllegalStateException(
            "A filter is mapped to the servlet "
                + name
                + ", but the context has none by that name.");
      }
    }
  }
}
