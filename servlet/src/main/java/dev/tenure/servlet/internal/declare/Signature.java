package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.Form;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.kotlin.KotlinDefaults;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.validate.Subject;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns one handler's parameters into readers, and reports those that cannot be read. */
final class Signature {
  final Set<Integer> supplied = new TreeSet<>();
  final List<Argument> arguments = new ArrayList<>();

  /** How a client knows the supplied parameters, by position. */
  final Map<Integer, Subject> subjects = new TreeMap<>();

  /** Set if a supplied parameter has a default in Kotlin. */
  @Nullable KotlinDefaults defaults;

  private final Extensions extensions;
  private final Forms forms;
  private final Readers readers;
  private final Findings findings;
  private boolean readsBody;
  private boolean readsForm;

  Signature(Extensions extensions, Forms forms, Readers readers, Findings findings) {
    this.extensions = extensions;
    this.forms = forms;
    this.readers = readers;
    this.findings = findings;
  }

  void read(String route, HandlerMethod handler) {
    for (int position = 0; position < handler.method().getParameterCount(); position++) {
      Slot slot = Slot.of(route, handler, position);
      List<Annotation> sources = Slot.sources(slot.element(), extensions.readers.keySet());
      if (!sources.isEmpty() || slot.defaultText() != null) {
        supplied.add(position);
        arguments.add(
            sources.size() == 1
                ? withDefault(slot, argument(slot, position, sources.get(0)))
                : report(
                    slot,
                    "A parameter of " + route + " has " + sources.size() + " sources.",
                    "Give it one of @PathParam, @QueryParam, @FormParam, @HeaderParam, @CookieParam and @Body."));
      }
    }
  }

  private Argument withDefault(Slot slot, Argument argument) {
    if (!slot.omissible()) {
      return argument;
    }
    defaults = KotlinDefaults.of(slot.handler().method());
    return input -> slot.argument(argument.read(input));
  }

  private Argument argument(Slot slot, int position, Annotation source) {
    Slot.Mark mark = Slot.mark(source);
    var own = extensions.readers.get(source.annotationType());
    boolean body = mark == null && own == null;
    boolean form = mark != null && mark.source() == Source.FORM;
    if ((body && (readsBody || readsForm)) || (form && readsBody)) {
      return report(
          slot,
          slot.route() + " would read its body twice.",
          "Take one @Body, or else any number of @FormParam.");
    }
    readsBody |= body;
    readsForm |= form;
    if (mark != null) {
      Forms.Reading reading = forms.reading(slot, mark);
      if (reading.subject() != null) {
        subjects.put(position, reading.subject());
      }
      return reading.argument();
    }
    if (GenericType.raw(slot.presentType()) == Form.class) {
      return report(
          slot,
          "A Form of " + slot.route() + " is not read from a body.",
          "Mark it @FormParam or @QueryParam.");
    }
    subjects.put(
        position,
        body
            ? readers.subjectOfBody(slot)
            : Subject.REQUEST.at(Objects.toString(slot.ownName(), ""), slot.type()));
    if (slot.defaultText() != null) {
      String subject = body ? "body" : "@" + source.annotationType().getSimpleName();
      return report(
          slot,
          "The " + subject + " of " + slot.route() + " cannot have a default.",
          "Make it an Optional.");
    }
    return own == null ? readers.body(slot) : readers.annotated(slot, own);
  }

  private Argument report(Slot slot, String claim, String fix) {
    return findings.report("route-parameter", slot, claim, fix);
  }
}
