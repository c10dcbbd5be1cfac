package dev.tenure.guice.internal;

import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.servlet.GuiceFilter;
import com.google.inject.servlet.RequestParameters;
import com.google.inject.servlet.ServletModule;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.ProviderKeyBinding;
import com.google.inject.spi.StaticInjectionRequest;
import dev.tenure.Container;
import dev.tenure.ResolveException;
import dev.tenure.Scope;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets guice-servlet and one web application see each other's requests. */
final class ServletRequests implements WebRequests {
  private static final Key<?> SESSION = Key.get(HttpSession.class);
  private static final Set<Key<?>> OF_THE_HOST =
      Set.of(
          Key.get(HttpServletRequest.class),
          Key.get(HttpServletResponse.class),
          Key.get(ServletContext.class),
          SESSION);

  /** Guice's request scope does not keep these. */
  private static final Set<Key<?>> NEVER_KEPT =
      Set.of(
          Key.get(HttpServletRequest.class),
          Key.get(HttpServletResponse.class),
          new Key<Map<String, String[]>>(RequestParameters.class) {});

  /**
   * Whether a thread is in a scope, if only further down. None is current while a singleton is
   * built, and what that looks up must not be closed with the request.
   */
  enum ScopeOnThread {
    PRESENT,
    ABSENT
  }

  final Seeds seeds = new Seeds();

  /** Null until an embedded server starts. */
  volatile @Nullable ServletContext context;

  final Handover.Leave lastFilter;
  private final Consumer<List<Element>> check;

  /** Gives the modules' elements to {@code check}, once they are recorded. */
  ServletRequests(
      @Nullable ServletContext context, Handover.Leave lastFilter, Consumer<List<Element>> check) {
    this.lastFilter = lastFilter;
    this.check = check;
    this.context = context;
  }

  @Override
  public List<Element> record(Supplier<List<Element>> modules) {
    List<Element> elements;
    synchronized (ServletInternals.CONTEXT_LOCK) {
      ServletContext before = ServletInternals.swapServletContext(context);
      try {
        elements = new ArrayList<>(modules.get());
      } finally {
        if (context == null) {
          ServletInternals.swapServletContext(before);
        }
      }
    }
    if (elements.stream().noneMatch(ServletRequests::bindsThePipeline)) {
      elements.addAll(Elements.getElements(new ServletModule()));
    }
    // This would put the injector into a static field, for any GuiceFilter to run.
    elements.removeIf(
        element ->
            element instanceof StaticInjectionRequest request
                && request.getType() == GuiceFilter.class);
    elements.replaceAll(this::withOwnContext);
    check.accept(elements);
    elements.addAll(lastFilter.elements());
    return elements;
  }

  private static boolean bindsThePipeline(Element element) {
    return element instanceof Binding<?> binding
        && binding.getKey().equals(ServletInternals.PIPELINE_KEY);
  }

  /** While the injector starts, Guice's provider gives the context that the JVM saw last. */
  private Element withOwnContext(Element element) {
    if (element instanceof ProviderKeyBinding<?> binding
        && binding.getProviderKey().equals(ServletInternals.CONTEXT_PROVIDER_KEY)) {
      Provider<ServletContext> own = new OwnContext(this);
      return Elements.getElements(
              b -> b.withSource(element.getSource()).bind(ServletContext.class).toProvider(own))
          .get(0);
    }
    return element;
  }

  /** Equal for one application, as the bindings that it replaces may be repeated. */
  private record OwnContext(ServletRequests requests) implements Provider<ServletContext> {
    @Override
    public ServletContext get() {
      ServletContext context = requests.context;
      if (context == null) {
        throw new IllegalStateException(
            "There is no ServletContext until the server starts. In an eager singleton, inject"
                + " Provider<ServletContext>.");
      }
      return context;
    }
  }

  @Override
  public boolean isBoundByTheHost(Key<?> key) {
    return OF_THE_HOST.contains(key);
  }

  @Override
  public boolean isPartOfTheRequest(Node node) {
    return node.scoping.isRequest()
        ? NEVER_KEPT.contains(node.key)
        : node.scoping.isNone() && node.key.equals(SESSION);
  }

  @Override
  public Optional<Scope> transferredScope(Container container) {
    HttpServletRequest request = ServletInternals.request();
    return request == null
        ? Optional.empty()
        : ScopedRequest.scopeOf(request).filter(scope -> isTransferred(scope, container));
  }

  private static boolean isTransferred(Scope scope, Container container) {
    return scope.container().equals(container)
        && (!scope.isOpen() || container.resolve(ScopeOnThread.class) == ScopeOnThread.ABSENT);
  }

  @Override
  public @Nullable Object inGuicesContext(Engine engine, Supplier<@Nullable Object> work) {
    if (ServletInternals.request() == null) {
      Scope scope = engine.currentScope().orElse(null);
      HttpServletRequest request = requestOf(scope);
      if (scope != null && request != null) {
        return scope
            .resolve(Pipeline.class)
            .inContext(request, scope.resolve(HttpServletResponse.class), work);
      }
    }
    return work.get();
  }

  @Override
  public Supplier<@Nullable Object> seededOr(Node node, Supplier<@Nullable Object> build) {
    Engine engine = node.environment.family.engine;
    Seeds.Seedable seedable = seeds.accept(node);
    return () -> {
      HttpServletRequest request = requestOf(engine.currentScope().orElse(null));
      return request == null ? build.get() : seedable.take(request, build);
    };
  }

  @Override
  public void refuseSeeds(Node node) {
    seeds.refuse(node);
  }

  private static @Nullable HttpServletRequest requestOf(@Nullable Scope scope) {
    try {
      return scope == null ? null : scope.resolve(HttpServletRequest.class);
    } catch (ResolveException openedForOtherWork) {
      return null;
    }
  }
}
