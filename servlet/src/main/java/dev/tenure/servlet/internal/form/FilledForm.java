package dev.tenure.servlet.internal.form;

import dev.tenure.Scope;
import dev.tenure.servlet.Form;
import dev.tenure.servlet.Violation;
import dev.tenure.servlet.internal.read.SentNames;
import dev.tenure.servlet.internal.validate.Fault;
import dev.tenure.servlet.internal.validate.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form that a client has sent, or that a handler has made for a page. */
public final class FilledForm<T> implements Form<T> {
  private static final Subject MADE =
      new Subject("form field", "form", "", Object.class, Subject.REQUEST.names());

  private final @Nullable T value;
  private final Function<String, List<String>> texts;
  private final List<Fault> faults;
  private final Subject subject;
  private final @Nullable Scope scope;

  private FilledForm(
      @Nullable T value,
      Function<String, List<String>> texts,
      List<Fault> faults,
      Subject subject,
      @Nullable Scope scope) {
    this.value = value;
    this.texts = texts;
    this.faults = new ArrayList<>(faults);
    this.subject = subject;
    this.scope = scope;
  }

  /** Returns a form with texts and no value. */
  public static <T> Form<T> of(Map<String, String> texts) {
    Map<String, String> own = Map.copyOf(texts);
    return new FilledForm<>(
        null, field -> Stream.ofNullable(own.get(field)).toList(), List.of(), MADE, null);
  }

  /** Returns a form whose texts are a value's properties. */
  public static <T> Form<T> showing(T value) {
    Objects.requireNonNull(value, "value");
    return new FilledForm<>(value, field -> PropertyTexts.of(value, field), List.of(), MADE, null);
  }

  static Form<Object> sent(
      @Nullable Object value, SentNames sent, List<Fault> faults, Subject subject, Scope scope) {
    FilledForm<Object> form = new FilledForm<>(value, sent::texts, faults, subject, scope);
    form.failTheScopeIfInvalid();
    return form;
  }

  private void failTheScopeIfInvalid() {
    if (scope != null && !isValid() && !scope.outcome().succeeded()) {
      scope.fail(Fault.refusal(faults));
    }
  }

  @Override
  public boolean isValid() {
    return faults.isEmpty();
  }

  @Override
  public T value() {
    if (!isValid()) {
      throw Fault.refusal(faults);
    }
    if (value == null) {
      throw new IllegalStateException("This form was made for a page, and has no value.");
    }
    return value;
  }

  @Override
  public String text(String field) {
    List<String> all = texts(field);
    return all.isEmpty() ? "" : all.get(all.size() - 1);
  }

  @Override
  public List<String> texts(String field) {
    return List.copyOf(texts.apply(SentNames.path(field)));
  }

  @Override
  public List<Violation> errors() {
    return faults.stream().map(Fault::violation).toList();
  }

  @Override
  public List<String> errors(String field) {
    String path = SentNames.path(field);
    // An element's error is shown at the field that sent it.
    return errors().stream()
        .filter(
            each ->
                each.field().equals(path)
                    || each.field().replaceFirst("\\[\\d*]$", "").equals(path))
        .map(Violation::message)
        .toList();
  }

  @Override
  public void reject(String field, String message) {
    faults.add(subject.fault(new Violation(SentNames.path(field), message), List.of()));
    failTheScopeIfInvalid();
  }
}
