package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Contender;
import dev.tenure.benchmarks.graph.Variant;
import dev.tenure.benchmarks.graph.Workload;

/** The hand-written wiring, for the sites that have no container. */
final class HandWired {
  private final Workload<Object> workload;

  HandWired() throws ReflectiveOperationException {
    workload = Workload.start(Site.SHAPE.workload(Contender.HAND, Variant.PLAIN));
  }

  Receipt place(long customer, String currency, Order order) {
    Object scope = workload.open();
    try {
      return Receipt.of(customer, currency, order, workload.resolve(scope, 0));
    } finally {
      workload.close(scope);
    }
  }
}
