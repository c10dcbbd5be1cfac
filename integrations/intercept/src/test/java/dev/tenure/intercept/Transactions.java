package dev.tenure.intercept;

import jakarta.annotation.Priority;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.RollbackException;
import jakarta.transaction.Transactional;
import java.util.Arrays;

/** The example in docs/interceptors.md. */
@Interceptor
@Singleton
@Transactional
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 200)
class Transactions {
  private final Provider<EntityManager> entities;

  Transactions(Provider<EntityManager> entities) {
    this.entities = entities;
  }

  @AroundInvoke
  Object around(InvocationContext call) throws Exception {
    EntityTransaction transaction = entities.get().getTransaction();
    boolean outermost = !transaction.isActive();
    if (outermost) {
      transaction.begin();
    }
    Object result;
    try {
      result = call.proceed();
    } catch (Throwable thrown) {
      try {
        if (rollsBack(call.getInterceptorBinding(Transactional.class), thrown)) {
          transaction.setRollbackOnly();
        }
        if (outermost) {
          end(transaction);
        }
      } catch (RuntimeException failure) {
        thrown.addSuppressed(failure);
      }
      throw thrown;
    }
    if (outermost && !end(transaction)) {
      throw new RollbackException("The transaction was marked for rollback.");
    }
    return result;
  }

  /** Returns whether it committed. */
  private static boolean end(EntityTransaction transaction) {
    if (transaction.getRollbackOnly()) {
      transaction.rollback();
      return false;
    }
    transaction.commit();
    return true;
  }

  private static boolean rollsBack(Transactional rules, Throwable thrown) {
    boolean unchecked = thrown instanceof RuntimeException || thrown instanceof Error;
    return !isAny(thrown, rules.dontRollbackOn())
        && (unchecked || isAny(thrown, rules.rollbackOn()));
  }

  private static boolean isAny(Throwable thrown, Class<?>[] types) {
    return Arrays.stream(types).anyMatch(type -> type.isInstance(thrown));
  }
}
