package dev.tenure.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.tenure.Container;
import dev.tenure.Lifetime;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Two threads that want one object get the same one. Any outcome that is not listed fails. */
public final class BuildOnce {
  private BuildOnce() {}

  /** In a scope. */
  @JCStressTest
  @Outcome(id = "[+]tx -tx", expect = ACCEPTABLE, desc = "Built and closed once.")
  @State
  public static class PerRequest {
    final Work work = new Work();

    @Actor
    public void one() {
      work.scope.resolve(Work.Tx.class);
    }

    @Actor
    public void other() {
      work.scope.resolve(Work.Tx.class);
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = work.end();
    }
  }

  /** The first attempt fails, and whoever comes next takes over. */
  @JCStressTest
  @Outcome(id = "[+]tx -tx", expect = ACCEPTABLE, desc = "Built by the second attempt.")
  @State
  public static class AfterAFailure {
    final Work work = new Work().failingOnce();

    @Actor
    public void one() {
      work.attempt(() -> work.scope.resolve(Work.Tx.class));
    }

    @Actor
    public void other() {
      work.attempt(() -> work.scope.resolve(Work.Tx.class));
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = work.end();
    }
  }

  /** In a container. */
  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "Built once.")
  @State
  public static class Singleton {
    final AtomicInteger built = new AtomicInteger();
    final Container container =
        Container.of(
            b -> b.bind(Integer.class).toFactory(built::incrementAndGet).in(Lifetime.SINGLETON));

    @Actor
    public void one() {
      container.resolve(Integer.class);
    }

    @Actor
    public void other() {
      container.resolve(Integer.class);
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = built.get();
    }
  }
}
