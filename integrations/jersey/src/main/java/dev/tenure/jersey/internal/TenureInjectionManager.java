package dev.tenure.jersey.internal;

import dev.tenure.Problem;
import dev.tenure.WiringException;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import org.glassfish.hk2.api.ServiceLocator;
import org.glassfish.jersey.internal.inject.Binding;
import org.glassfish.jersey.internal.inject.Bindings;
import org.glassfish.jersey.internal.inject.ClassBinding;
import org.glassfish.jersey.internal.inject.ForeignDescriptor;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.internal.inject.InstanceBinding;
import org.glassfish.jersey.internal.inject.ServiceHolder;
import org.glassfish.jersey.process.internal.RequestScope;
import org.glassfish.jersey.server.model.ModelProcessor;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;

/**
 * Stands between Jersey and HK2, and takes over whatever concerns the application's classes. A
 * component provider alone would miss features, sub-resources and registered instances.
 */
final class TenureInjectionManager implements InjectionManager {
  final Components components;
  final ServiceLocator locator;
  private final InjectionManager hk2;

  /** Whether this serves one resource method, for the classes of its dynamic features. */
  private final boolean ofMethod;

  private TenureInjectionManager(InjectionManager hk2, Components components, boolean ofMethod) {
    this.hk2 = hk2;
    this.components = components;
    this.ofMethod = ofMethod;
    this.locator = hk2.getInstance(ServiceLocator.class);
  }

  static InjectionManager root(InjectionManager hk2, Components components) {
    TenureInjectionManager root = new TenureInjectionManager(hk2, components, false);
    components.hk2.attach(root.locator, components.container);
    InstanceBinding<TenureInjectionManager> self = Bindings.service(root);
    self.to(InjectionManager.class).ranked(1);
    hk2.register(self);
    hk2.register(Bindings.service(components.calls).to(ApplicationEventListener.class));
    hk2.register(Bindings.service(new GeneratedSubclasses(components)).to(ModelProcessor.class));
    hk2.register(Bindings.service(components.access).to(ModelProcessor.class));
    hk2.register(Bindings.service(new StatusMapper()).to(ExceptionMapper.class));
    return root;
  }

  InjectionManager child(InjectionManager hk2Child) {
    return new TenureInjectionManager(hk2Child, components, true);
  }

  @Override
  public <T> T getInstance(Class<T> type) {
    if (type == RequestScope.class) {
      return type.cast(new RequestScopes(hk2.getInstance(RequestScope.class), components.calls));
    }
    return components.catalog.has(type) ? components.get(type) : hk2.getInstance(type);
  }

  @Override
  public Object getInstance(ForeignDescriptor descriptor) {
    return descriptor.get() instanceof Class<?> type
        ? components.get(type)
        : hk2.getInstance(descriptor);
  }

  @Override
  public <T> T getInstance(Class<T> type, Annotation... qualifiers) {
    return hk2.getInstance(type, qualifiers);
  }

  @Override
  public <T> T getInstance(Class<T> type, String analyzer) {
    return hk2.getInstance(type, analyzer);
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // Jersey's signature.
  public <T> T getInstance(Type type) {
    return hk2.getInstance(type);
  }

  @Override
  public <T> T createAndInitialize(Class<T> type) {
    if (!Role.isTenures(type)) {
      return hk2.createAndInitialize(type);
    }
    if (!ofMethod) {
      return components.get(type);
    }
    T copy = components.copy(type, locator);
    if (copy.getClass() != type) {
      throw new WiringException(
          List.of(
              new Problem(
                  "unusable",
                  type.getSimpleName()
                      + " is built as a subclass, which Jersey cannot take from a DynamicFeature.",
                  List.of(),
                  "Inject it into the feature, and register that object.")));
    }
    return copy;
  }

  /** Jersey asks this for a bean parameter. */
  @Override
  @SuppressWarnings("rawtypes") // Jersey's signature.
  public ForeignDescriptor createForeignDescriptor(Binding binding) {
    return binding instanceof ClassBinding<?> bean && Role.isTenures(bean.getService())
        ? ForeignDescriptor.wrap(bean.getService())
        : hk2.createForeignDescriptor(binding);
  }

  /**
   * Jersey binds a resource's instance in this way, and a sub-resource's class when it meets it.
   */
  @Override
  @SuppressWarnings("rawtypes") // Jersey's signature.
  public void register(Binding binding) {
    if (binding instanceof ClassBinding<?> resource
        && Role.isTenures(resource.getService())
        && resource.getContracts().equals(Set.of(resource.getService()))) {
      components.catalog.add(resource.getService());
      return;
    }
    if (binding instanceof InstanceBinding<?> instance && !components.hk2.hasStarted()) {
      Class<?> type = instance.getService().getClass();
      if (instance.getContracts().contains(type)) {
        components.registerReady(type);
      }
    }
    hk2.register(binding);
  }

  @Override
  @SuppressWarnings("rawtypes") // Jersey's signature.
  public void register(Iterable<Binding> bindings) {
    hk2.register(bindings);
  }

  @Override
  public void register(org.glassfish.jersey.internal.inject.Binder binder) {
    hk2.register(binder);
  }

  @Override
  public void register(Object provider) {
    hk2.register(provider);
  }

  @Override
  public void inject(Object object) {
    if (Role.isJerseys(object.getClass())) {
      hk2.inject(object);
    } else {
      components.inject(object);
    }
  }

  @Override
  public void inject(Object object, String analyzer) {
    hk2.inject(object, analyzer);
  }

  /** Jersey asks this for the application and for each feature that it had built. */
  @Override
  public void preDestroy(Object object) {
    if (object instanceof Application || Role.isJerseys(object.getClass())) {
      hk2.preDestroy(object);
    }
  }

  @Override
  public <T> T create(Class<T> type) {
    return hk2.create(type);
  }

  @Override
  public <T> List<ServiceHolder<T>> getAllServiceHolders(Class<T> type, Annotation... qualifiers) {
    return hk2.getAllServiceHolders(type, qualifiers);
  }

  @Override
  public <T> List<T> getAllInstances(Type type) {
    return hk2.getAllInstances(type);
  }

  @Override
  public boolean isRegistrable(Class<?> type) {
    return hk2.isRegistrable(type);
  }

  @Override
  public void completeRegistration() {
    hk2.completeRegistration();
  }

  @Override
  public void shutdown() {
    hk2.shutdown();
  }

  @Override
  public boolean isShutdown() {
    return hk2.isShutdown();
  }
}
