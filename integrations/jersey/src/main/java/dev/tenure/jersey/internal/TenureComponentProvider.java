package dev.tenure.jersey.internal;

import java.util.Set;
import org.glassfish.hk2.utilities.ServiceLocatorUtilities;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.model.ContractProvider;
import org.glassfish.jersey.server.spi.ComponentProvider;
import org.jspecify.annotations.Nullable;

/** Jersey's service for handing over registered classes, those of features too. */
public final class TenureComponentProvider implements ComponentProvider {
  private @Nullable TenureInjectionManager manager;

  /** Called by Jersey. */
  public TenureComponentProvider() {}

  @Override
  public void initialize(InjectionManager injectionManager) {
    manager = injectionManager instanceof TenureInjectionManager tenures ? tenures : null;
  }

  @Override
  public boolean bind(Class<?> type, @Nullable ContractProvider model) {
    if (manager == null || !manager.components.register(type)) {
      return false;
    }
    if (model != null) {
      for (Class<?> contract : model.getContracts()) {
        ServiceLocatorUtilities.addOneDescriptor(
            manager.locator,
            new ProviderDescriptor(type, contract, model.getPriority(contract), manager.components),
            false);
      }
    }
    return true;
  }

  /** Jersey asks in this way only for parts of its own. */
  @Override
  public boolean bind(Class<?> type, Set<Class<?>> contracts) {
    return false;
  }

  @Override
  public void done() {}
}
