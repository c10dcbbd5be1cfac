package dev.tenure.benchmarks.tenure;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.tenure.Binder;
import dev.tenure.Wiring;
import dev.tenure.intercept.Interceptors;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Retention;

/** An intercepted class, and a closeable that reaches another by a deferred edge. */
public final class Features implements Wiring {
  /** What {@link Ledger#handle} gives when it is intercepted. */
  public static final String ANSWER = "audited entry";

  @Override
  public void declare(Binder b) {
    b.bind(Ledger.class).in(PER_HTTP_REQUEST);
    b.bind(Journal.class).in(PER_HTTP_REQUEST).onSuccess(Journal::entry);
    b.install(Interceptors.of(Auditor.class));
  }

  /** Binds {@link Auditor}. */
  @InterceptorBinding
  @Retention(RUNTIME)
  public @interface Audited {}

  /** Marks the result. */
  @Interceptor
  @Audited
  public static class Auditor {
    @AroundInvoke
    public Object around(InvocationContext call) throws Exception {
      return "audited " + call.proceed();
    }
  }

  /** Is built before its journal and must close before it, so newest first will not do. */
  public static class Ledger implements AutoCloseable {
    private final Provider<Journal> journal;

    @Inject
    public Ledger(Provider<Journal> journal) {
      this.journal = journal;
    }

    @Audited
    public String handle() {
      return journal.get().entry();
    }

    @Override
    public void close() {}
  }

  /** What the ledger asks for. */
  public static final class Journal implements AutoCloseable {
    String entry() {
      return "entry";
    }

    @Override
    public void close() {}
  }
}
