package dev.tenure.servlet.internal.validate;

import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Walks the provider's metadata for the validators that have dependencies. */
final class Descriptors {
  private final Validator validator;
  private final Set<Class<?>> seen = new HashSet<>();
  private final Set<Class<?>> injected = new LinkedHashSet<>();

  private Descriptors(Validator validator) {
    this.validator = validator;
  }

  static Set<Class<?>> walk(Validator validator, Consumer<Descriptors> start) {
    Descriptors walk = new Descriptors(validator);
    try {
      start.accept(walk);
    } catch (ValidationException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
    return walk.injected;
  }

  void visit(Class<?> controller, Method method) {
    MethodDescriptor handler =
        validator
            .getConstraintsForClass(controller)
            .getConstraintsForMethod(method.getName(), method.getParameterTypes());
    if (handler != null) {
      visit(handler.getCrossParameterDescriptor());
      handler.getParameterDescriptors().forEach(this::visit);
    }
  }

  void visit(Class<?> type) {
    if (seen.add(type)) {
      BeanDescriptor bean = validator.getConstraintsForClass(type);
      visit(bean);
      bean.getConstrainedProperties().forEach(this::visit);
    }
  }

  private void visit(ElementDescriptor element) {
    element.getConstraintDescriptors().forEach(this::visit);
    if (element instanceof CascadableDescriptor cascadable
        && cascadable.isCascaded()
        && element.getElementClass() != null) {
      Class<?> type = element.getElementClass();
      visit(type.isArray() ? type.getComponentType() : type);
    }
    if (element instanceof ContainerDescriptor container) {
      container.getConstrainedContainerElementTypes().forEach(this::visit);
    }
  }

  private void visit(ConstraintDescriptor<?> constraint) {
    constraint.getComposingConstraints().forEach(this::visit);
    constraint.getConstraintValidatorClasses().stream()
        .filter(JakartaChecker::hasDependencies)
        .forEach(injected::add);
  }
}
