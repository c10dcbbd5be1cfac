package dev.tenure.jersey.internal;

import jakarta.annotation.Priority;
import jakarta.ws.rs.core.Configuration;
import org.glassfish.jersey.server.model.ModelProcessor;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.server.model.ResourceModel;

/**
 * Has Jersey read a located object's declared class in place of a generated subclass, which lacks
 * annotations such as {@code @RolesAllowed}. It runs before any processor that adds to the model.
 */
@Priority(1)
final class GeneratedSubclasses implements ModelProcessor {
  private final Components components;

  GeneratedSubclasses(Components components) {
    this.components = components;
  }

  @Override
  public ResourceModel processResourceModel(ResourceModel model, Configuration configuration) {
    return model;
  }

  @Override
  public ResourceModel processSubResource(ResourceModel model, Configuration configuration) {
    Call call = components.calls.current();
    Object located = call == null ? null : call.lastMatched();
    if (located == null || !isGenerated(located.getClass())) {
      return model;
    }
    Class<?> declared = located.getClass().getSuperclass();
    boolean isItsModel =
        model.getResources().get(0).getNames().contains(located.getClass().getName());
    Resource resource = isItsModel && Role.isTenures(declared) ? Resource.from(declared) : null;
    return resource == null ? model : new ResourceModel.Builder(true).addResource(resource).build();
  }

  private static boolean isGenerated(Class<?> type) {
    return type.getResource("/" + type.getName().replace('.', '/') + ".class") == null;
  }
}
