package dev.tenure.intercept;

import jakarta.annotation.Priority;
import jakarta.inject.Provider;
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
    boolean keep = true;
    try {
      return call.proceed();
    } catch (Throwable thrown) {
      keep = !rollsBack(call.getInterceptorBinding(Transactional.class), thrown);
      throw thrown;
    } finally {
      if (!outermost && !keep) {
        transaction.setRollbackOnly();
      } else if (outermost && !keep) {
        transaction.rollback();
      } else if (outermost) {
        commit(transaction);
      }
    }
  }

  private static void commit(EntityTransaction transaction) {
    if (transaction.getRollbackOnly()) {
      transaction.rollback();
      throw new RollbackException("A nested call failed.");
    }
    transaction.commit();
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
