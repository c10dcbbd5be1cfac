package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Conversion;
import dev.tenure.servlet.internal.read.Name;
import dev.tenure.servlet.internal.read.NamedArgument;
import dev.tenure.servlet.internal.read.Several;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.read.UploadArgument;
import jakarta.servlet.http.Part;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the readers of one route's path variables, fields, headers and cookies. */
final class NamedValues {
  private static final String CODE = "route-parameter";

  private final List<String> variables;
  private final Conversions conversions;
  private final Findings findings;
  private final Set<String> names = new HashSet<>();

  NamedValues(List<String> variables, Conversions conversions, Findings findings) {
    this.variables = variables;
    this.conversions = conversions;
    this.findings = findings;
  }

  /** Tells whether a class is read from one text or one file. */
  boolean isScalar(Class<?> type) {
    return type == Part.class || conversions.find(type) != null;
  }

  Argument argument(Slot slot, Slot.Mark mark) {
    String text = mark.name().isEmpty() ? slot.ownName() : mark.name();
    if (text == null) {
      return findings.report(
          CODE,
          slot,
          "A parameter of " + slot.route() + " has no name.",
          "Put the name in its annotation, or compile with javac -parameters.");
    }
    if (mark.source() == Source.PATH && !variables.contains(text)) {
      return findings.report(
          "route-variable",
          slot,
          slot.route() + " has no variable {" + text + "}.",
          variables.isEmpty()
              ? "Add it to the path."
              : "Add it to the path, or use one of: " + String.join(", ", variables) + ".");
    }
    names.add(text);
    return typed(slot, new Name(mark.source(), text, variables.indexOf(text), names));
  }

  private Argument typed(Slot slot, Name name) {
    Class<?> whole = GenericType.raw(slot.presentType());
    // A converter for a set or an array makes it one value. A bare list is always several.
    boolean one = conversions.find(whole) != null && GenericType.raw(slot.type()) != List.class;
    Several several = one ? null : Several.of(whole);
    Type type = several == null ? slot.presentType() : GenericType.element(slot.presentType());
    Class<?> value = GenericType.raw(type);
    if (value == Part.class && name.source() == Source.FORM) {
      return new UploadArgument(name, slot.shape(), several);
    }
    Conversion conversion = conversions.find(value);
    if (conversion == null) {
      return findings.report(
          CODE,
          slot,
          "Nothing converts '"
              + name.text()
              + "' of "
              + slot.route()
              + " to "
              + GenericType.name(type)
              + ".",
          "Register a conversion with WebApp.Builder.converter"
              + (value.isRecord()
                  ? ", or fill the record from a query or form by leaving out the name."
                  : "."));
    }
    return converted(slot, name, several, value, conversion);
  }

  private Argument converted(
      Slot slot, Name name, @Nullable Several several, Class<?> value, Conversion conversion) {
    String defaultText = slot.defaultText();
    // A browser sends nothing for a checkbox that is not ticked.
    if (defaultText == null
        && slot.type() == boolean.class
        && !slot.omissible()
        && name.source().hasFields()) {
      defaultText = "false";
    }
    boolean keepsEmpty =
        value == String.class
            && defaultText == null
            && (slot.shape() == Shape.REQUIRED || several != null);
    NamedArgument argument =
        new NamedArgument(name, slot.shape(), several, conversion, keepsEmpty, defaultText);
    return argument.hasUsableDefault()
        ? argument
        : findings.report(
            CODE,
            slot,
            "The default \"" + defaultText + "\" of '" + name.text() + "' does not convert.",
            "Make it " + conversion.expected() + ".");
  }
}
