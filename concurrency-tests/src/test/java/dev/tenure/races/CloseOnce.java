package dev.tenure.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Each object is committed and closed once, dependents first. Any outcome that is not listed fails.
 */
public final class CloseOnce {
  private CloseOnce() {}

  /** Both threads close the scope. */
  @JCStressTest
  @Outcome(id = "[+]tx [+]repo -repo -tx", expect = ACCEPTABLE, desc = "Closed once.")
  @State
  public static class TwoCloses {
    final Work work = new Work();

    public TwoCloses() {
      work.scope.resolve(Work.Repo.class);
    }

    @Actor
    public void one() {
      work.scope.close();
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

  /** Both threads commit. */
  @JCStressTest
  @Outcome(
      id = "[+]tx [+]repo flush commit -repo -tx",
      expect = ACCEPTABLE,
      desc = "Committed once, in order.")
  @State
  public static class TwoSucceeds {
    final Work work = new Work();

    public TwoSucceeds() {
      work.scope.resolve(Work.Repo.class);
    }

    @Actor
    public void one() {
      work.scope.succeed();
    }

    @Actor
    public void other() {
      work.scope.succeed();
    }

    @Arbiter
    public void result(L_Result result) {
      result.r1 = work.end();
    }
  }

  /** One closes while the other commits. */
  @JCStressTest
  @Outcome(
      id = "[+]tx [+]repo (flush (commit )?)?-repo -tx",
      expect = ACCEPTABLE,
      desc = "The hooks came first.")
  @Outcome(
      id = "[+]tx [+]repo flush -repo commit -tx",
      expect = ACCEPTABLE,
      desc = "Each hook came before its own close.")
  @State
  public static class AgainstSucceed {
    final Work work = new Work();

    public AgainstSucceed() {
      work.scope.resolve(Work.Repo.class);
    }

    @Actor
    public void one() {
      work.attempt(work.scope::succeed);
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

  /** One closes while the other ends an invoke. */
  @JCStressTest
  @Outcome(id = "[+]tx -tx", expect = ACCEPTABLE, desc = "The invoke was refused.")
  @Outcome(
      id = "[+]tx [+]repo (flush )?-repo -tx",
      expect = ACCEPTABLE,
      desc = "The dependent came first.")
  @Outcome(
      id = "[+]tx ([+]repo -tx|-tx [+]repo) -repo",
      expect = ACCEPTABLE,
      desc = "It was finished too late, and closed at once.")
  @State
  public static class AgainstInvoke {
    final Work work = new Work();

    public AgainstInvoke() {
      work.scope.resolve(Work.Tx.class);
    }

    @Actor
    public void one() {
      work.attempt(() -> work.scope.run(Work.Repo.class, repo -> {}));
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
}
