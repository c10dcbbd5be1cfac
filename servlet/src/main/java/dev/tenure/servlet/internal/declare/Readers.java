package dev.tenure.servlet.internal.declare;

import dev.tenure.Key;
import dev.tenure.Problem;
import dev.tenure.servlet.ParameterReader;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.declare.Extensions.Extension;
import dev.tenure.servlet.internal.form.ValidatedBody;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.BodyReaders;
import dev.tenure.servlet.internal.read.JsonCost;
import dev.tenure.servlet.internal.read.ReaderArgument;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Marks;
import dev.tenure.servlet.internal.validate.Subject;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the {@link ParameterReader} of a body, or of a parameter with the user's annotation. */
final class Readers {
  private static final String MISSING_BODY = "The body is missing.";

  private final Declarations declared;
  private final @Nullable Json json;
  private final Constraints constraints;
  private final Findings findings;

  Readers(Declarations declared, @Nullable Json json, Constraints constraints, Findings findings) {
    this.constraints = constraints;
    this.declared = declared;
    this.json = json;
    this.findings = findings;
  }

  Argument annotated(Slot slot, Extension<ParameterReader<?>> reader) {
    String name = slot.ownName();
    return checked(
        slot,
        reader,
        name == null
            ? "The request lacks a required value."
            : "The request has no '" + name + "'.");
  }

  Subject subjectOfBody(Slot slot) {
    Json used =
        Extensions.nearest(declared.extensions.bodyReaders, GenericType.raw(slot.presentType()))
                == null
            ? json
            : null;
    return new Subject(
        "field", "body", "", slot.type(), used == null ? Subject.REQUEST.names() : used::nameOf);
  }

  Argument body(Slot slot) {
    Class<?> raw = GenericType.raw(slot.presentType());
    var own = declared.extensions.bodyReaders;
    ParameterReader<?> plain = BodyReaders.plain().get(raw);
    if (plain != null && !own.containsKey(raw)) {
      return argument(slot, Extension.ready(plain), MISSING_BODY);
    }
    Extension<ParameterReader<?>> reader = Extensions.nearest(own, raw);
    return reader == null ? json(slot) : checked(slot, reader, MISSING_BODY);
  }

  private Argument json(Slot slot) {
    findings.jsonRoutes.add(slot.route() + " -> " + slot.handler());
    if (json == null) {
      return Findings.FAULTY;
    }
    Type type = slot.presentType();
    for (Json.Flaw flaw : json.flaws(type)) {
      Problem problem =
          new Problem(
              "route-parameter",
              "The body of " + slot.route() + " cannot be read: " + flaw.reason(),
              List.of(slot.route() + " -> " + slot.site()),
              flaw.fix() + "; or register a reader with WebApp.Builder.bodyReader.");
      if (!flaw.avoidable()) {
        findings.problems.add(problem);
        return Findings.FAULTY;
      }
      findings.warnings.add(problem);
    }
    JsonCost cost = ObjectSize.costOf(type, declared.maxJsonDepth);
    ParameterReader<?> reader = BodyReaders.json(json.parser(type), cost);
    Checker checker =
        Marks.cascades((Parameter) slot.element())
            ? constraints.checker(slot.route() + " -> " + slot.handler())
            : null;
    if (checker != null) {
      reader =
          new ValidatedBody(
              reader, BodyReaders.json(json.draftParser(type), cost), checker, subjectOfBody(slot));
    }
    return argument(slot, Extension.ready(reader), Json.MISSING_BODY);
  }

  /** Refuses a reader whose class says that its values can never be of the parameter's type. */
  private Argument checked(Slot slot, Extension<ParameterReader<?>> reader, String missing) {
    Class<?> wanted = GenericType.boxed(GenericType.raw(slot.presentType()));
    Class<?> given =
        reader.type().isSynthetic()
            ? Object.class
            : GenericType.raw(
                Key.of(reader.type()).memberType(ParameterReader.class.getTypeParameters()[0]));
    if (!wanted.isAssignableFrom(given) && !given.isAssignableFrom(wanted)) {
      return findings.report(
          "route-parameter",
          slot,
          reader.type().getSimpleName()
              + " reads "
              + given.getSimpleName()
              + ", but "
              + slot.route()
              + " takes "
              + GenericType.name(slot.presentType())
              + ".",
          "Change the parameter's type, or register another reader.");
    }
    return argument(slot, reader, missing);
  }

  private static Argument argument(
      Slot slot, Extension<ParameterReader<?>> reader, String missing) {
    return new ReaderArgument(
        reader.source(),
        (Parameter) slot.element(),
        slot.presentType(),
        GenericType.boxed(GenericType.raw(slot.presentType())),
        slot.shape(),
        missing);
  }
}
