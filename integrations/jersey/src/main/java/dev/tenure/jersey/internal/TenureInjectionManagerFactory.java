package dev.tenure.jersey.internal;

import jakarta.annotation.Priority;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.RuntimeType;
import org.glassfish.jersey.inject.hk2.Hk2InjectionManagerFactory;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.internal.inject.InjectionManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Jersey's service for making injection managers, ranked just above HK2's. An application that was
 * not added through Tenure gets HK2's manager as it is.
 */
@Priority(11)
@ConstrainedTo(RuntimeType.SERVER)
public final class TenureInjectionManagerFactory implements InjectionManagerFactory {
  /** Passed as the parent, which is all that Jersey lets a servlet tell this factory. */
  record Handover(Components components, @Nullable Object parent) {}

  /** Called by Jersey. */
  public TenureInjectionManagerFactory() {}

  @Override
  public InjectionManager create(@Nullable Object parent) {
    InjectionManagerFactory hk2 = new Hk2InjectionManagerFactory();
    if (parent instanceof Handover handover) {
      return TenureInjectionManager.root(hk2.create(handover.parent()), handover.components());
    }
    if (parent instanceof TenureInjectionManager manager) {
      return manager.child(hk2.create(manager.locator));
    }
    return hk2.create(parent);
  }
}
