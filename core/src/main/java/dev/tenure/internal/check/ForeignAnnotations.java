package dev.tenure.internal.check;

import dev.tenure.internal.make.Lifetimes;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/** Other frameworks' annotations that Tenure does not act on, by name. */
final class ForeignAnnotations {
  private static final String SPRING = "org.springframework.";

  private ForeignAnnotations() {}

  /** Returns why an annotation, or one that it is composed of, has no effect; or null. */
  static Ignored.@Nullable Reason reason(Class<? extends Annotation> type) {
    Ignored.Reason reason = byName(type.getName());
    for (Annotation meta : type.getDeclaredAnnotations()) {
      Class<? extends Annotation> part = meta.annotationType();
      if (reason == null) {
        reason = Lifetimes.isScope(part) ? Ignored.Reason.OTHER_LIFETIME : byName(part.getName());
      }
    }
    return reason;
  }

  private static Ignored.@Nullable Reason byName(String name) {
    return switch (name.startsWith("javax.")
        ? "jakarta." + name.substring("javax.".length())
        : name) {
      case "jakarta.annotation.Resource",
          "jakarta.ejb.EJB",
          "jakarta.persistence.PersistenceContext",
          "jakarta.persistence.PersistenceUnit",
          SPRING + "beans.factory.annotation.Autowired",
          SPRING + "beans.factory.annotation.Lookup",
          SPRING + "beans.factory.annotation.Value" ->
          Ignored.Reason.OTHER_INJECTION;
      case "jakarta.ejb.Singleton",
          "jakarta.ejb.Stateful",
          "jakarta.ejb.Stateless",
          "jakarta.enterprise.context.NormalScope",
          SPRING + "context.annotation.Scope",
          SPRING + "stereotype.Component",
          SPRING + "stereotype.Controller" ->
          Ignored.Reason.OTHER_LIFETIME;
      case "jakarta.enterprise.inject.Produces",
          "com.google.inject.ImplementedBy",
          "com.google.inject.ProvidedBy",
          "com.google.inject.multibindings.ProvidesIntoMap",
          "com.google.inject.multibindings.ProvidesIntoOptional",
          "com.google.inject.multibindings.ProvidesIntoSet",
          "dagger.Binds",
          "dagger.Provides",
          SPRING + "context.annotation.Bean" ->
          Ignored.Reason.OTHER_PROVIDER;
      case "jakarta.ejb.Schedule",
          "jakarta.ejb.Startup",
          SPRING + "context.event.EventListener",
          SPRING + "scheduling.annotation.Scheduled" ->
          Ignored.Reason.OTHER_CALLBACK;
      case "jakarta.interceptor.InterceptorBinding",
          "jakarta.interceptor.Interceptors",
          "jakarta.transaction.Transactional",
          "com.google.inject.persist.Transactional",
          "org.mybatis.guice.transactional.Transactional",
          SPRING + "cache.annotation.CacheEvict",
          SPRING + "cache.annotation.CachePut",
          SPRING + "cache.annotation.Cacheable",
          SPRING + "retry.annotation.Retryable",
          SPRING + "scheduling.annotation.Async",
          SPRING + "security.access.annotation.Secured",
          SPRING + "security.access.prepost.PostAuthorize",
          SPRING + "security.access.prepost.PreAuthorize",
          SPRING + "transaction.annotation.Transactional",
          SPRING + "validation.annotation.Validated" ->
          Ignored.Reason.NOT_INTERCEPTED;
      default -> null;
    };
  }
}
