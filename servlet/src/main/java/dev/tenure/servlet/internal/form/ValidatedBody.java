package dev.tenure.servlet.internal.form;

import dev.tenure.Scope;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.Violation;
import dev.tenure.servlet.WebApp;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Fault;
import dev.tenure.servlet.internal.validate.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON body that has {@code @Valid}. The reader stops at the first field that is missing,
 * so the body is then read once more as a draft, for the constraints to find the rest.
 */
public record ValidatedBody(
    ParameterReader<?> strict, ParameterReader<?> draft, Checker checker, Subject subject)
    implements ParameterReader<Object> {
  private static final Pattern MISSING = Pattern.compile(".*' (is missing|must not be null)\\.");

  @Override
  public @Nullable Object read(ParameterReader.Source from) throws Exception {
    try {
      return strict.read(from);
    } catch (StatusException first) {
      Matcher missing = MISSING.matcher(first.detail());
      if (first.field().isEmpty() || !missing.matches()) {
        throw first;
      }
      List<Fault> faults = faultsOfTheDraft(from);
      String field = first.field().get();
      faults.removeIf(fault -> fault.violation().field().equals(field));
      faults.add(0, subject.fault(new Violation(field, missing.group(1)), List.of()));
      throw Fault.refusal(faults);
    }
  }

  private List<Fault> faultsOfTheDraft(ParameterReader.Source from) {
    List<Fault> faults = new ArrayList<>();
    try {
      Scope scope = WebApp.scope(from.request());
      Object value = draft.read(from);
      List<?> rows = value instanceof List<?> list ? list : Collections.singletonList(value);
      for (int i = 0; i < rows.size() && faults.size() < Fault.MAX; i++) {
        Object row = rows.get(i);
        if (row != null) {
          Subject at = subject.at(value instanceof List<?> ? "[" + i + "]" : "", row.getClass());
          checker.checkObject(row, scope).stream()
              .map(breach -> at.fault(breach, path -> path))
              .sorted(Fault.ORDER)
              .forEach(faults::add);
        }
      }
    } catch (Exception unfit) {
      // A constructor or a validator that counts on its values: the first mistake is the answer.
      faults.clear();
    }
    return faults;
  }
}
