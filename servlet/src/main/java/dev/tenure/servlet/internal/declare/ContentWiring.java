package dev.tenure.servlet.internal.declare;

import static dev.tenure.Lifetime.PER_HTTP_REQUEST;
import static dev.tenure.Lifetime.SINGLETON;

import dev.tenure.Binder;
import dev.tenure.Wiring;
import dev.tenure.servlet.internal.read.BodyStorage;
import dev.tenure.servlet.internal.read.Budget;
import dev.tenure.servlet.internal.write.Heartbeats;
import dev.tenure.servlet.internal.write.Opened;
import java.time.Duration;

/** What bodies and results hold open. Each is built only when a request first needs it. */
record ContentWiring(Budget budget, Duration heartbeat) implements Wiring {
  private static final String SOURCE = "tenure-servlet";

  @Override
  public void declare(Binder binder) {
    binder
        .bind(BodyStorage.class)
        .toFactory(() -> new BodyStorage(budget))
        .in(PER_HTTP_REQUEST)
        .declaredAt(SOURCE);
    binder.bind(Opened.class).toFactory(Opened::new).in(PER_HTTP_REQUEST).declaredAt(SOURCE);
    binder
        .bind(Heartbeats.class)
        .toFactory(() -> new Heartbeats(heartbeat))
        .in(SINGLETON)
        .declaredAt(SOURCE);
  }
}
