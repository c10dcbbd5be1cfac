package dev.tenure.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.tenure.Container;
import dev.tenure.ResolveException;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * What is built while its owner closes is still closed, once. Any outcome that is not listed fails.
 */
public final class CloseAgainstResolve {
  private CloseAgainstResolve() {}

  /** The resolve gets an object that the scope closes, or is refused. */
  @JCStressTest
  @Outcome(id = "nothing", expect = ACCEPTABLE, desc = "Refused at once.")
  @Outcome(id = "[+]tx -tx", expect = ACCEPTABLE, desc = "Closed by one of the two.")
  @State
  public static class OfAScope {
    final Work work = new Work();

    @Actor
    public void one() {
      work.attempt(() -> work.scope.resolve(Work.Tx.class));
    }

    @Actor
    public void other() {
      work.scope.close();
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = work.end();
    }
  }

  /** The same for a scope that opens as its container closes. */
  @JCStressTest
  @Outcome(id = "0 open, 0 scopes", expect = ACCEPTABLE, desc = "Nothing is left.")
  @State
  public static class OfAContainer {
    final AtomicInteger open = new AtomicInteger();
    final Container container =
        Container.of(
            b ->
                b.bind(AutoCloseable.class)
                    .toFactory(
                        () -> {
                          open.incrementAndGet();
                          return open::decrementAndGet;
                        }));

    @Actor
    public void one() {
      try {
        container.openScope().detach().resolve(AutoCloseable.class);
      } catch (ResolveException | IllegalStateException closed) {
        // The container was first.
      }
    }

    @Actor
    public void other() {
      container.close();
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = open.get() + " open, " + container.openScopeCount() + " scopes";
    }
  }
}
