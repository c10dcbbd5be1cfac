package dev.tenure.servlet.internal.form;

import dev.tenure.Scope;
import dev.tenure.servlet.Violation;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Input;
import dev.tenure.servlet.internal.read.SentNames;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.validate.Breach;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Fault;
import dev.tenure.servlet.internal.validate.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a handler's parameter that is made of fields.
 *
 * @param checker null if there is no constraint to enforce
 */
public record FormArgument(
    Filler filler, Source source, Subject subject, Mode mode, @Nullable Checker checker)
    implements Argument {
  /** What becomes of a client's mistakes. */
  public enum Mode {
    /** The first is the answer. */
    FIRST,
    /** If there is one, all are the answer. Otherwise the call's own check follows. */
    ALL,
    /** All go to the handler, in a {@link Form}. */
    FORM
  }

  @Override
  public @Nullable Object read(Input input) throws Exception {
    Filling filling = new Filling(input, mode == Mode.FIRST ? null : subject);
    // A body that cannot be read at all is no field's mistake.
    SentNames sent = mode == Mode.FIRST ? null : filling.sent(source);
    Object value = filler.fill(subject.name(), filling);
    if (sent == null || (mode == Mode.ALL && value != Filler.BROKEN)) {
      return value;
    }
    List<Fault> faults = faults(filling, input.scope());
    if (mode == Mode.ALL) {
      throw Fault.refusal(faults);
    }
    return FilledForm.sent(value, sent, faults, subject, input.scope());
  }

  private List<Fault> faults(Filling filling, Scope scope) {
    List<Fault> faults = new ArrayList<>(filling.mistakes);
    if (checker != null) {
      for (Filling.Built each : filling.built) {
        add(
            checker.checkObject(each.object(), scope),
            subject.at(each.path(), each.object().getClass()),
            each.order(),
            filling,
            faults);
      }
      for (Filling.Stray each : filling.strays) {
        add(
            checker.checkProperty(each.owner(), each.property(), each.value(), scope),
            subject.at(each.path(), each.owner()),
            each.order(),
            filling,
            faults);
      }
    }
    return faults.stream().distinct().sorted(Fault.ORDER).toList();
  }

  private static void add(
      List<Breach> breaches, Subject at, List<Integer> place, Filling filling, List<Fault> faults) {
    if (faults.size() > 2 * Fault.MAX) {
      throw Fault.tooMany();
    }
    for (Breach breach : breaches) {
      Fault fault = at.fault(breach, path -> filling.rowPaths.getOrDefault(path, path));
      String own = filling.paths.get(breach.owner());
      if (own != null && fault.violation().field().contains("[]")) {
        // A provider gives no index for a set's row.
        List<String> steps = List.of(fault.violation().field().split("\\.", -1));
        String field =
            Stream.concat(Stream.of(own), steps.stream().skip(own.split("\\.", -1).length))
                .collect(Collectors.joining("."));
        fault = at.fault(new Violation(field, breach.message()), fault.order());
      }
      List<Integer> order = Stream.concat(place.stream(), fault.order().stream().skip(1)).toList();
      faults.add(new Fault(fault.violation(), fault.sentence(), order));
    }
  }
}
