package dev.tenure.jersey.internal;

import jakarta.inject.Singleton;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.glassfish.hk2.api.ActiveDescriptor;
import org.glassfish.hk2.api.DescriptorType;
import org.glassfish.hk2.api.DescriptorVisibility;
import org.glassfish.hk2.api.ServiceHandle;
import org.glassfish.hk2.utilities.AbstractActiveDescriptor;
import org.glassfish.jersey.internal.inject.CustomAnnotationLiteral;
import org.glassfish.jersey.model.ContractProvider;

/**
 * Lists one of Tenure's providers in HK2 under one contract. The registered class is a contract
 * too, but not the implementation: only then does Jersey read the annotations from it, and not from
 * the object's own class, which may be a generated subclass.
 */
final class ProviderDescriptor extends AbstractActiveDescriptor<Object> {
  private final Class<?> type;
  private final transient Components components;

  ProviderDescriptor(Class<?> type, Class<?> contract, int priority, Components components) {
    super(
        Set.copyOf(List.<Type>of(type, contract)),
        Singleton.class,
        null,
        Set.of(CustomAnnotationLiteral.INSTANCE),
        DescriptorType.CLASS,
        DescriptorVisibility.NORMAL,
        priority > ContractProvider.NO_PRIORITY ? priority : 0,
        null,
        null,
        null,
        Map.of(Catalog.SOURCE, List.of(type.getName())));
    this.type = type;
    this.components = components;
    setImplementation(ProviderDescriptor.class.getName());
  }

  /** Tells whether a descriptor of HK2's, which wraps what it is given, is one of these. */
  static boolean isOne(ActiveDescriptor<?> descriptor) {
    return descriptor.getMetadata().containsKey(Catalog.SOURCE);
  }

  @Override
  public Class<?> getImplementationClass() {
    return ProviderDescriptor.class;
  }

  @Override
  public Type getImplementationType() {
    return ProviderDescriptor.class;
  }

  @Override
  public Object create(ServiceHandle<?> root) {
    return components.get(type);
  }
}
