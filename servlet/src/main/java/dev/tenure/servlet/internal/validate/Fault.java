package dev.tenure.servlet.internal.validate;

import dev.tenure.servlet.BadFieldsException;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.Violation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A violation, ready for a client.
 *
 * @param order the positions of the parameter, the properties and the elements on its way
 */
public record Fault(Violation violation, String sentence, List<Integer> order) {
  /** The most that are collected: each takes far more memory than the text that earned it. */
  public static final int MAX = 1000;

  private static final int MAX_SENTENCES = 20;

  /** As the fields are declared; a provider gives its findings in no order. */
  public static final Comparator<Fault> ORDER =
      Comparator.<Fault, int[]>comparing(
              fault -> fault.order.stream().mapToInt(Integer::intValue).toArray(), Arrays::compare)
          .thenComparing(Fault::sentence);

  /** Returns the 400 for more faults than can be collected. */
  public static StatusException tooMany() {
    return new StatusException(400, "More than " + MAX + " values are wrong.");
  }

  /** Returns the 400 for faults that are in order. */
  public static StatusException refusal(List<Fault> faults) {
    String detail =
        faults.stream().limit(MAX_SENTENCES).map(Fault::sentence).collect(Collectors.joining(" "));
    String rest =
        " There are "
            + (faults.size() < MAX ? "" : "at least ")
            + (faults.size() - MAX_SENTENCES)
            + " more.";
    return new BadFieldsException(
        faults.size() > MAX_SENTENCES ? detail + rest : detail,
        faults.stream().map(Fault::violation).toList());
  }
}
