package dev.tenure.servlet.internal.declare;

import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.Conversion;
import dev.tenure.servlet.internal.read.Name;
import dev.tenure.servlet.internal.read.NamedArgument;
import dev.tenure.servlet.internal.read.RecordArgument;
import dev.tenure.servlet.internal.read.Several;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.read.UploadArgument;
import jakarta.servlet.http.Part;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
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

  Argument argument(Slot slot, Slot.Mark mark) {
    Class<?> raw = GenericType.raw(slot.type());
    return isFields(mark.source())
            && raw.isRecord()
            && mark.name().isEmpty()
            && conversions.find(raw) == null
        ? record(slot, mark.source(), raw)
        : named(slot, mark);
  }

  private static boolean isFields(Source source) {
    return source == Source.QUERY || source == Source.FORM;
  }

  private Argument record(Slot slot, Source source, Class<?> type) {
    List<Argument> components = new ArrayList<>();
    List<Class<?>> types = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      List<Annotation> own = Slot.sources(component, Set.of());
      Slot.Mark mark =
          own.isEmpty() ? new Slot.Mark(source, "") : Objects.requireNonNull(Slot.mark(own.get(0)));
      components.add(named(slot.component(component), mark));
      types.add(component.getType());
    }
    Constructor<?> constructor;
    try {
      constructor = type.getDeclaredConstructor(types.toArray(new Class<?>[0]));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no canonical constructor.", e);
    }
    if (!constructor.trySetAccessible()) {
      return findings.report(
          CODE,
          slot,
          "Tenure may not call the constructor of " + type.getSimpleName() + ".",
          "Add \"opens "
              + type.getPackageName()
              + ";\" to the module "
              + type.getModule().getName()
              + ".");
    }
    return new RecordArgument(source, constructor, List.copyOf(components));
  }

  private Argument named(Slot slot, Slot.Mark mark) {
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
    if (defaultText == null && slot.type() == boolean.class && isFields(name.source())) {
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
