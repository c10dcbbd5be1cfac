package dev.tenure.servlet.internal.validate;

import dev.tenure.Key;
import dev.tenure.Scope;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorContext;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the provider. This class and its two helpers alone name its API. */
final class JakartaChecker implements Checker {
  private final ValidatorFactory factory;

  /** The classes whose checks need a scope. A provider keeps the others' validators for good. */
  private final Set<Object> scoped = ConcurrentHashMap.newKeySet();

  private JakartaChecker(ValidatorFactory factory) {
    this.factory = factory;
  }

  static @Nullable Checker start() {
    try {
      var settings = Validation.byDefaultProvider().configure();
      settings.constraintValidatorFactory(
          new Validators(null, settings.getDefaultConstraintValidatorFactory()));
      // Or else it would keep an entry for each property of each object that the cutoff is asked
      // about.
      settings.addProperty("hibernate.validator.enable_traversable_resolver_result_cache", "false");
      return new JakartaChecker(settings.buildValidatorFactory());
    } catch (NoProviderFoundException absent) {
      return null;
    } catch (ValidationException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  @Override
  public Set<Class<?>> injectedValidators(Class<?> controller, Method method) {
    return Descriptors.walk(factory.getValidator(), walk -> walk.visit(controller, method));
  }

  @Override
  public Set<Class<?>> injectedValidators(Class<?> type) {
    return Descriptors.walk(factory.getValidator(), walk -> walk.visit(type));
  }

  @Override
  public List<Breach> checkCall(
      Object receiver, Method method, @Nullable Object[] arguments, Scope scope) {
    return check(
        method,
        scope,
        with -> with.forExecutables().validateParameters(receiver, method, arguments));
  }

  @Override
  public List<Breach> checkObject(Object object, Scope scope) {
    return check(object.getClass(), scope, with -> with.validate(object));
  }

  @Override
  public List<Breach> checkProperty(
      Class<?> owner, String property, @Nullable Object value, Scope scope) {
    return check(
        owner,
        scope,
        with ->
            with.getConstraintsForClass(owner).getConstraintsForProperty(property) == null
                ? Set.of()
                : with.validateValue(owner, property, value));
  }

  private List<Breach> check(
      Object subject,
      Scope scope,
      Function<Validator, Set<? extends ConstraintViolation<?>>> work) {
    boolean inScope = scoped.contains(subject);
    Cutoff cutoff = new Cutoff(factory);
    ValidatorContext context =
        factory.usingContext().messageInterpolator(cutoff).traversableResolver(cutoff);
    if (inScope) {
      context.constraintValidatorFactory(
          new Validators(scope, factory.getConstraintValidatorFactory()));
    }
    try {
      return work.apply(context.getValidator()).stream().map(JakartaChecker::breach).toList();
    } catch (ValidationException | NeedsScope e) {
      if (!inScope && (e instanceof NeedsScope || e.getCause() instanceof NeedsScope)) {
        scoped.add(subject);
        return check(subject, scope, work);
      }
      // A validator's own exception is answered like a handler's.
      throw e.getCause() instanceof RuntimeException own ? own : e;
    }
  }

  private static Breach breach(ConstraintViolation<?> violation) {
    int parameter = -1;
    List<Breach.Step> steps = new ArrayList<>();
    for (Path.Node node : violation.getPropertyPath()) {
      if (node.isInIterable()) {
        steps.add(
            new Breach.Step(false, node.getIndex() != null ? node.getIndex() : node.getKey()));
      }
      if (node.getKind() == ElementKind.PROPERTY) {
        steps.add(new Breach.Step(true, node.getName()));
      } else if (node.getKind() == ElementKind.PARAMETER) {
        parameter = node.as(Path.ParameterNode.class).getParameterIndex();
      }
    }
    return new Breach(parameter, steps, violation.getLeafBean(), violation.getMessage());
  }

  static boolean hasDependencies(Class<?> validator) {
    for (Class<?> at = validator; at != null; at = at.getSuperclass()) {
      if (Stream.<AccessibleObject[]>of(
              at.getDeclaredConstructors(), at.getDeclaredFields(), at.getDeclaredMethods())
          .flatMap(Stream::of)
          .anyMatch(member -> member.isAnnotationPresent(Inject.class))) {
        return true;
      }
    }
    return Stream.of(validator.getDeclaredConstructors())
        .noneMatch(each -> each.getParameterCount() == 0);
  }

  private static final class NeedsScope extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A class, not a record: the provider tells factories apart by equality. */
  private static final class Validators implements ConstraintValidatorFactory {
    private final @Nullable Scope scope;

    private final ConstraintValidatorFactory standard;

    Validators(@Nullable Scope scope, ConstraintValidatorFactory standard) {
      this.standard = standard;
      this.scope = scope;
    }

    @Override
    public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
      if (hasDependencies(type)) {
        if (scope == null) {
          throw new NeedsScope();
        }
        // Always a new one, since each is initialised for one constraint.
        return scope.create(Key.of(type));
      }
      try {
        Constructor<T> constructor = type.getDeclaredConstructor();
        // The provider reaches its own validators, and Tenure those that are not public.
        return Modifier.isPublic(type.getModifiers() & constructor.getModifiers())
                || !constructor.trySetAccessible()
            ? standard.getInstance(type)
            : constructor.newInstance();
      } catch (ReflectiveOperationException e) {
        throw new ValidationException("Cannot build " + type.getName() + ".", e);
      }
    }

    @Override
    public void releaseInstance(ConstraintValidator<?, ?> instance) {}
  }
}
