package dev.tenure.servlet;

import dev.tenure.servlet.internal.form.FilledForm;
import java.util.List;
import java.util.Map;

/**
 * A form as it was sent: its value, or else all that is wrong with it and the text as typed, so
 * that the page can be shown again.
 *
 * <pre>{@code
 * Reply add(@FormParam Form<Pet> form, Pets pets) {
 *   if (!form.isValid()) {
 *     return Reply.status(400).body(View.of("pet").with("form", form));
 *   }
 *   return Reply.redirect("/pets/" + pets.add(form.value()));
 * }
 * }</pre>
 *
 * <p>The value's constraints are checked with no {@code @Valid}. A request whose form is not valid
 * does not commit. Fields go by their names in the page, such as {@code lines[1].count}. Not
 * thread-safe. Tenure implements it, and may add methods.
 */
public interface Form<T> {
  /** Returns a form with no value, no text and no errors, for a page that is shown first. */
  static <T> Form<T> empty() {
    return FilledForm.of(Map.of());
  }

  /** Returns a form with these texts by field, and with no value and no errors. */
  static <T> Form<T> ofTexts(Map<String, String> texts) {
    return FilledForm.of(texts);
  }

  /** Returns a form whose texts are a value's properties, for a page that edits it. */
  static <T> Form<T> of(T value) {
    return FilledForm.showing(value);
  }

  /** Tells whether there is no error. */
  boolean isValid();

  /**
   * Returns the value.
   *
   * @throws BadFieldsException with every error, if there is one
   * @throws IllegalStateException if the form was made with no value
   */
  T value();

  /**
   * Returns a field's text as it was typed, or else "". Of several it is the last, as of a checkbox
   * after its hidden twin.
   */
  String text(String field);

  /** Returns all of a field's texts, as for a list of checkboxes. */
  List<String> texts(String field);

  /** Returns every error. */
  List<Violation> errors();

  /** Returns the messages of a field's errors; for "", those of the form as a whole. */
  List<String> errors(String field);

  /** Adds an error that the handler has found, so that the request does not commit. */
  void reject(String field, String message);
}
