package dev.tenure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails any test in which a plan fell back to the interpreter, which would hide a fault. */
public final class FusingWatch implements AfterEachCallback {
  private final Logger logger = Logger.getLogger("dev.tenure");
  private final List<Throwable> logged = new CopyOnWriteArrayList<>();

  public FusingWatch() {
    logger.setFilter(entry -> entry.getThrown() != null && logged.add(entry.getThrown()));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    List<Throwable> found = List.copyOf(logged);
    logged.clear();
    assertThat(found).isEmpty();
  }
}
