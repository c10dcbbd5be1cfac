package dev.tenure;

import static dev.tenure.Harness.container;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import junit.framework.TestResult;
import org.atinject.tck.Tck;
import org.atinject.tck.auto.Car;
import org.atinject.tck.auto.Convertible;
import org.atinject.tck.auto.Drivers;
import org.atinject.tck.auto.DriversSeat;
import org.atinject.tck.auto.Engine;
import org.atinject.tck.auto.FuelTank;
import org.atinject.tck.auto.Seat;
import org.atinject.tck.auto.Seatbelt;
import org.atinject.tck.auto.Tire;
import org.atinject.tck.auto.V8Engine;
import org.atinject.tck.auto.accessories.SpareTire;
import org.junit.jupiter.api.Test;

class JakartaTckTest {
  @Test
  void theKitPassesWithPrivateAndStaticInjection() {
    Wiring wiring =
        b -> {
          b.bind(Car.class).to(Convertible.class);
          b.bind(Key.of(Seat.class, Drivers.class)).to(DriversSeat.class);
          b.bind(Engine.class).to(V8Engine.class);
          b.bind(Key.of(Tire.class, "spare")).to(SpareTire.class);
          b.bind(FuelTank.class);
          b.bind(Seatbelt.class);
          b.injectStatics(Convertible.class, SpareTire.class);
        };
    try (Container container = container(wiring)) {
      TestResult result = new TestResult();
      Tck.testsFor(container.resolve(Car.class), true, true).run(result);

      assertThat(Collections.list(result.failures())).isEmpty();
      assertThat(Collections.list(result.errors())).isEmpty();
      assertThat(result.runCount()).isEqualTo(61);
    }
  }
}
