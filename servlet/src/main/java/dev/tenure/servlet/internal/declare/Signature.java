package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Source;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Turns one handler's parameters into readers, and reports those that cannot be read. */
final class Signature {
  final Set<Integer> supplied = new TreeSet<>();
  final List<Argument> arguments = new ArrayList<>();

  private final Extensions extensions;
  private final NamedValues named;
  private final Readers readers;
  private final Findings findings;
  private boolean readsBody;
  private boolean readsForm;

  Signature(Extensions extensions, NamedValues named, Readers readers, Findings findings) {
    this.extensions = extensions;
    this.named = named;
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
                ? argument(slot, sources.get(0))
                : report(
                    slot,
                    "A parameter of " + route + " has " + sources.size() + " sources.",
                    "Give it one of @PathParam, @QueryParam, @FormParam, @HeaderParam, @CookieParam and @Body."));
      }
    }
  }

  private Argument argument(Slot slot, Annotation source) {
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
      return named.argument(slot, mark);
    }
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
