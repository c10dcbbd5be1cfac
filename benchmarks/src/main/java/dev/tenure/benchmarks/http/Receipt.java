package dev.tenure.benchmarks.http;

import dev.tenure.benchmarks.graph.Page;
import java.util.List;

/** The answer to the measured request, which shows every input and the graph. */
public record Receipt(
    long customer, String currency, String item, int count, List<String> notes, String page) {
  static Receipt of(long customer, String currency, Order order, Page page) {
    return new Receipt(customer, currency, order.item(), order.count(), order.notes(), page.page());
  }
}
