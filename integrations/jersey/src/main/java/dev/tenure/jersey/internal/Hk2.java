package dev.tenure.jersey.internal;

import dev.tenure.Binding;
import dev.tenure.Container;
import dev.tenure.Key;
import dev.tenure.Lifetime;
import jakarta.inject.Inject;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletConfig;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glassfish.hk2.api.ActiveDescriptor;
import org.glassfish.hk2.api.InjectionResolver;
import org.glassfish.hk2.api.ServiceHandle;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.hk2.utilities.BuilderHelper;
import org.glassfish.hk2.utilities.InjecteeImpl;
import org.glassfish.jersey.process.internal.RequestScoped;
import org.glassfish.jersey.server.CloseableService;
import org.glassfish.jersey.server.internal.process.MappableException;
import org.jspecify.annotations.Nullable;

/**
 * Gets Jersey's values from HK2, one injection point at a time. HK2 never sees the objects
 * themselves, so it neither injects them again nor calls their life-cycle methods.
 */
final class Hk2 {
  private static final List<Class<?>> OF_A_REQUEST =
      List.of(
          UriInfo.class,
          HttpHeaders.class,
          Request.class,
          SecurityContext.class,
          ResourceInfo.class,
          ContainerRequestContext.class,
          CloseableService.class,
          AsyncResponse.class);

  /** HK2 gives no proxy to a point that has this owner, so the value works on other threads. */
  private final ActiveDescriptor<?> requestOwner =
      BuilderHelper.activeLink(Object.class).in(RequestScoped.class).build();

  @SuppressWarnings("ThreadLocalUsage") // One for each application, and empty between uses.
  private final ThreadLocal<@Nullable ServiceLocator> keeper = new ThreadLocal<>();

  private final Map<Class<?>, List<AccessibleObject>> members = new ConcurrentHashMap<>();
  private final Set<Key<?>> lent = ConcurrentHashMap.newKeySet();
  private final Queue<Object> waiting = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Container container;
  private volatile @Nullable ServiceLocator locator;
  private volatile @Nullable Map<Class<? extends Annotation>, InjectionResolver<?>> resolvers;

  void attach(ServiceLocator locator, Container container) {
    this.container = container;
    this.locator = locator;
  }

  /** Tells whether what is being built belongs to a request. A singleton's build has no scope. */
  boolean isForRequest() {
    Container attached = container;
    return attached != null && attached.currentScope().isPresent();
  }

  /** Notes that Jersey is set up, and fills the objects that were built before it. */
  void start() {
    resolvers = resolvers();
    for (Object early; (early = waiting.poll()) != null; ) {
      fill(early, false);
    }
  }

  boolean hasStarted() {
    return resolvers != null;
  }

  ServiceLocator locator() {
    return Objects.requireNonNullElseGet(keeper.get(), this::root);
  }

  private ServiceLocator root() {
    ServiceLocator attached = locator;
    if (attached == null) {
      throw new IllegalStateException(
          "Jersey has no values to give until it has started. In an eager singleton, inject a"
              + " Provider of what needs them.");
    }
    return attached;
  }

  /** Builds an object that outlives the request, with the values of one locator. */
  <T> T keptBy(ServiceLocator owner, Supplier<T> build) {
    ServiceLocator earlier = keeper.get();
    keeper.set(owner);
    try {
      return build.get();
    } finally {
      if (earlier == null) {
        keeper.remove();
      } else {
        keeper.set(earlier);
      }
    }
  }

  /**
   * Like {@link #fill}, or as soon as Jersey has started.
   *
   * @param unshared whether an object that is built in a request's scope serves that one alone
   */
  void fillOnceStarted(Object object, boolean unshared) {
    if (locator == null) {
      waiting.add(object);
    } else {
      fill(object, unshared && isForRequest());
    }
  }

  /** Sets the fields and calls the setters that have an annotation which HK2 resolves. */
  void fill(Object object, boolean forRequest) {
    Class<?> type = object.getClass();
    for (AccessibleObject member :
        hasStarted() ? members.computeIfAbsent(type, this::membersOf) : membersOf(type)) {
      Object value = value(member, member instanceof Field ? -1 : 0, forRequest);
      try {
        if (member instanceof Field field) {
          field.set(object, value);
        } else {
          unwrapped(() -> ((Method) member).invoke(object, value));
        }
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new MappableException(e);
      }
    }
  }

  private List<AccessibleObject> membersOf(Class<?> type) {
    List<AccessibleObject> found = Points.members(type, resolvers().keySet());
    found.forEach(member -> member.setAccessible(true));
    return found;
  }

  @Nullable Object value(AnnotatedElement point, int position, boolean forRequest) {
    Map<Class<? extends Annotation>, InjectionResolver<?>> all = resolvers();
    InjecteeImpl injectee = injectee(Points.type(point), forRequest);
    injectee.setParent(point instanceof Parameter p ? p.getDeclaringExecutable() : point);
    injectee.setPosition(position);
    injectee.setRequiredQualifiers(Set.copyOf(Points.qualifiers(point)));
    return Objects.requireNonNull(all.get(Points.annotation(point, all.keySet())))
        .resolve(injectee, null);
  }

  private InjecteeImpl injectee(Type type, boolean forRequest) {
    InjecteeImpl injectee = new InjecteeImpl(type);
    if (forRequest && keeper.get() == null) {
      injectee.setInjecteeDescriptor(requestOwner);
    }
    return injectee;
  }

  private Map<Class<? extends Annotation>, InjectionResolver<?>> resolvers() {
    Map<Class<? extends Annotation>, InjectionResolver<?>> known = resolvers;
    if (known != null && keeper.get() == null) {
      return known;
    }
    Map<Class<? extends Annotation>, InjectionResolver<?>> found = new HashMap<>();
    for (ServiceHandle<?> handle : locator().getAllServiceHandles(InjectionResolver.class)) {
      for (Type contract : handle.getActiveDescriptor().getContractTypes()) {
        if (contract instanceof ParameterizedType generic
            && generic.getRawType() == InjectionResolver.class
            && generic.getActualTypeArguments()[0] instanceof Class<?> annotation
            && annotation != Inject.class) {
          found.putIfAbsent(
              annotation.asSubclass(Annotation.class), (InjectionResolver<?>) handle.getService());
        }
      }
    }
    return found;
  }

  /**
   * A fallback that lets {@code @Inject} have Jersey's types. A class that a feature registers can
   * also have what the feature has bound in HK2.
   */
  boolean lend(Key<?> key, Binding<Object> binding) {
    ActiveDescriptor<?> bound = locator == null ? null : descriptor(key);
    if (bound == null && (locator != null || !isJerseysService(key.rawType()))) {
      return false;
    }
    boolean ofARequest =
        bound == null
            ? OF_A_REQUEST.stream().anyMatch(type -> type.isAssignableFrom(key.rawType()))
            : RequestScoped.class.getName().equals(bound.getScope());
    lent.add(key);
    binding
        .toFactory(
            () -> locator().getService(descriptor(key), null, injectee(key.type(), ofARequest)))
        .in(ofARequest ? Lifetime.PER_HTTP_REQUEST : Lifetime.PER_DEPENDENCY)
        .unowned()
        .declaredAt("HK2");
    return true;
  }

  private static boolean isJerseysService(Class<?> type) {
    String name = type.getName();
    return type == ServletConfig.class
        || type == FilterConfig.class
        || (!name.contains(".client.")
            && Stream.of("jakarta.ws.rs.", "org.glassfish.jersey.", "org.glassfish.hk2.")
                .anyMatch(name::startsWith));
  }

  Set<Key<?>> lent() {
    return lent;
  }

  /** Returns HK2's binding of a key, unless it has none or that leads back to Tenure. */
  @Nullable ActiveDescriptor<?> descriptor(Key<?> key) {
    // HK2 would throw on finding a binding that it cannot use, so first go by name.
    List<ActiveDescriptor<?>> named =
        locator().getDescriptors(BuilderHelper.createContractFilter(key.rawType().getName()));
    if (named.stream().allMatch(ProviderDescriptor::isOne)) {
      return null;
    }
    Annotation[] qualifiers = key.qualifier().stream().toArray(Annotation[]::new);
    ServiceHandle<?> handle =
        key.name().isPresent()
            ? locator().getServiceHandle(key.type(), key.name().get())
            : locator().getServiceHandle(key.type(), qualifiers);
    return handle == null || !hasQualifier(handle.getActiveDescriptor(), key)
        ? null
        : handle.getActiveDescriptor();
  }

  private static boolean hasQualifier(ActiveDescriptor<?> descriptor, Key<?> key) {
    return key.name().isPresent()
        || key.qualifierType()
            .map(type -> descriptor.getQualifiers().contains(type.getName()))
            .orElse(true);
  }

  /** Makes a reflective call, and throws what the application's code threw. */
  static <T extends @Nullable Object> T unwrapped(Callable<T> call) throws Exception {
    try {
      return call.call();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception thrown ? thrown : e;
    }
  }
}
