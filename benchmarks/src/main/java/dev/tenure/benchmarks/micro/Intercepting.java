package dev.tenure.benchmarks.micro;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import com.google.inject.Guice;
import com.google.inject.Stage;
import com.google.inject.matcher.Matchers;
import dev.tenure.Container;
import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.intercept.Interceptors;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Retention;
import java.util.Arrays;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Calls a method with two arguments through one interceptor that only proceeds. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls start.
public class Intercepting extends Defaults {
  /** Marks the method, for both containers. */
  @InterceptorBinding
  @Retention(RUNTIME)
  public @interface Passed {}

  /** What is intercepted. */
  public static class Service {
    @Passed
    public int price(String item, int count) {
      if (count < 0) {
        throw new IllegalArgumentException("The count is negative.");
      }
      return item.length() * count;
    }
  }

  /** Tenure's interceptor. */
  @Interceptor
  @Passed
  public static class JakartaPass {
    @AroundInvoke
    public Object around(InvocationContext call) throws Exception {
      return call.proceed();
    }
  }

  private static final class AlliancePass implements MethodInterceptor {
    @Override
    public Object invoke(MethodInvocation call) throws Throwable {
      return call.proceed();
    }
  }

  @Param({"TENURE", "GUICE"})
  public Contender contender;

  // Not final, so that the JIT compiler cannot fold the call.
  public String item = "tea";
  public int count = 7;

  private Service service;

  @Setup
  public void start() {
    service = contender == Contender.GUICE ? fromGuice() : fromTenure();
  }

  @Benchmark
  public int call() {
    return service.price(item, count);
  }

  /** Fails the run unless the call passes one interceptor, which a stack trace shows. */
  @TearDown
  public void check() {
    String interceptor =
        (contender == Contender.GUICE ? AlliancePass.class : JakartaPass.class).getName();
    long passes = 0;
    try {
      service.price(item, -1);
    } catch (IllegalArgumentException e) {
      passes =
          Arrays.stream(e.getStackTrace())
              .filter(frame -> frame.getClassName().equals(interceptor))
              .count();
    }
    if (passes != 1 || call() != item.length() * count) {
      throw new IllegalStateException(
          contender + " gave " + call() + " through " + passes + " interceptors.");
    }
  }

  private static Service fromTenure() {
    return Container.of(b -> b.bind(Service.class), Interceptors.of(JakartaPass.class))
        .resolve(Service.class);
  }

  private static Service fromGuice() {
    return Guice.createInjector(
            Stage.PRODUCTION,
            b ->
                b.bindInterceptor(
                    Matchers.any(), Matchers.annotatedWith(Passed.class), new AlliancePass()))
        .getInstance(Service.class);
  }
}
