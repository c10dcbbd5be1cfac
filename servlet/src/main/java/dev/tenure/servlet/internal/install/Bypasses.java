package dev.tenure.servlet.internal.install;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import dev.tenure.servlet.internal.declare.Endpoint;
import dev.tenure.servlet.internal.declare.PathPattern;
import dev.tenure.servlet.internal.dispatch.Vendor;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Fails the start-up if a route could be answered before one of the application's filters runs. */
final class Bypasses {
  private static final String CODE = "bypassed-filter";

  /** Stands for the servlet names of a filter whose mappings cannot be seen. */
  private static final String HIDDEN = "";

  private final ServletContext context;
  private final Vendor vendor;
  private final List<Endpoint> endpoints;

  Bypasses(ServletContext context, List<Endpoint> endpoints) {
    this.context = context;
    this.vendor = Vendor.of(context);
    this.endpoints = endpoints;
  }

  /** Returns the servlet names that each filter is mapped to now. */
  Map<String, List<String>> servletNameMappings() {
    Map<String, List<String>> mappings = new TreeMap<>();
    context
        .getFilterRegistrations()
        .forEach((name, filter) -> mappings.put(name, servletNames(filter)));
    return mappings;
  }

  /**
   * A filter that shows no mapping may have one: Tomcat does not list a mapping to all servlets,
   * and Jetty lists no declared mapping while initializers run.
   */
  private List<String> servletNames(FilterRegistration filter) {
    List<String> names = listOf(filter.getServletNameMappings());
    return names.isEmpty() && listOf(filter.getUrlPatternMappings()).isEmpty()
        ? List.of(HIDDEN)
        : names;
  }

  /** After an install, only a filter that is mapped by servlet name can be behind. */
  void checkInstalled(String dispatcher, Map<String, List<String>> ahead) {
    List<Problem> problems = new ArrayList<>();
    servletNameMappings()
        .forEach(
            (name, servlets) -> {
              List<String> later = new ArrayList<>(servlets);
              List<String> earlier = ahead.getOrDefault(name, List.of());
              earlier.forEach(later::remove);
              if (name.equals(dispatcher)) {
                return;
              }
              if (servlets.contains("*") && vendor == Vendor.JETTY) {
                check(
                    name,
                    List.of("/*"),
                    "mapped to the servlet name *, and Jetty runs such filters in reverse order",
                    "Map it to the URL pattern /* instead.",
                    problems);
              } else if (!earlier.contains(HIDDEN)) {
                check(
                    name,
                    urlPatternsOf(later),
                    "mapped by servlet name after Tenure was installed",
                    "Map it by URL pattern, or register it before the WebApp is installed.",
                    problems);
              }
            });
    report(problems);
  }

  /** The servlet API does not tell the order of filters, so only web.xml can show one is ahead. */
  void checkDeclared(FilterConfig config, WebXml webXml) {
    String own = config.getFilterName();
    String ignored = Objects.requireNonNullElse(config.getInitParameter("ignoreFilters"), "");
    Set<String> exempt = new HashSet<>(List.of(own));
    for (String name : ignored.split(",", -1)) {
      exempt.add(name.strip());
    }
    FilterRegistration tenure = context.getFilterRegistration(own);
    boolean placeIsKnown = tenure != null && patternsMappedElsewhere(tenure, webXml).isEmpty();
    List<Problem> problems = new ArrayList<>();
    for (FilterRegistration filter : new TreeMap<>(context.getFilterRegistrations()).values()) {
      if (!exempt.contains(filter.getName()) && !isHarmless(filter)) {
        List<String> patterns = patternsMappedElsewhere(filter, webXml);
        patterns.addAll(
            placeIsKnown
                ? webXml.patternsBehind(filter.getName(), own, vendor)
                : listOf(filter.getUrlPatternMappings()));
        patterns.addAll(urlPatternsOf(servletNames(filter)));
        patterns.addAll(urlPatternsOf(webXml.servletNames(filter.getName())));
        check(
            filter.getName(),
            patterns,
            "not mapped by URL pattern before " + own + " in web.xml",
            "Map it there, or replace "
                + own
                + " with a WebAppListener, or name it in the init parameter ignoreFilters.",
            problems);
      }
    }
    report(problems);
  }

  /** Returns the URL patterns that code, an annotation or a fragment has added to web.xml's. */
  private List<String> patternsMappedElsewhere(FilterRegistration filter, WebXml webXml) {
    List<String> patterns = new ArrayList<>(listOf(filter.getUrlPatternMappings()));
    for (WebXml.Mapping mapping : webXml.mappingsOf(filter.getName())) {
      // Undertow lists a pattern once for each dispatcher type.
      int times = vendor == Vendor.UNDERTOW ? mapping.types(vendor).size() : 1;
      for (int i = 0; i < times; i++) {
        mapping.urlPatterns().forEach(patterns::remove);
      }
    }
    return patterns;
  }

  /** The containers add a filter of their own for WebSocket upgrades. */
  private static boolean isHarmless(FilterRegistration filter) {
    String type = String.valueOf(filter.getClassName());
    return type.equals("org.apache.tomcat.websocket.server.WsFilter")
        || (type.startsWith("org.eclipse.jetty.") && type.endsWith(".WebSocketUpgradeFilter"))
        || type.equals("io.undertow.websockets.jsr.JsrWebSocketFilter");
  }

  private List<String> urlPatternsOf(List<String> servletNames) {
    List<String> patterns = new ArrayList<>();
    for (String name : servletNames) {
      ServletRegistration servlet = context.getServletRegistration(name);
      if (name.equals("*") || (name.equals(HIDDEN) && vendor == Vendor.TOMCAT)) {
        patterns.add("/*");
      } else if (servlet != null) {
        patterns.addAll(listOf(servlet.getMappings()));
      }
      if (vendor == Vendor.UNDERTOW && name.equals("default")) {
        // It takes every path that no other servlet has, and shows no mapping.
        patterns.add("/");
      }
    }
    return patterns;
  }

  private void check(
      String filter, List<String> urlPatterns, String reason, String fix, List<Problem> problems) {
    for (String urlPattern : urlPatterns) {
      for (Endpoint endpoint : endpoints) {
        if (PathPattern.of(endpoint.pattern()).overlaps(urlPattern)) {
          problems.add(
              new Problem(
                  CODE,
                  "The filter " + filter + " might not run before " + endpoint.call().name() + ".",
                  List.of(filter + ", " + reason),
                  fix));
          return;
        }
      }
    }
  }

  private static void report(List<Problem> problems) {
    if (!problems.isEmpty()) {
      throw new WiringException(problems);
    }
  }

  private static List<String> listOf(@Nullable Collection<String> mappings) {
    return mappings == null ? List.of() : List.copyOf(mappings);
  }
}
