package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.servlet.StatusException;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import dev.tenure.servlet.internal.json.Json;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.BodyArguments;
import dev.tenure.servlet.internal.read.NamedArgument;
import dev.tenure.servlet.internal.read.RecordArgument;
import dev.tenure.servlet.internal.read.Shape;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.read.UploadArgument;
import jakarta.servlet.http.Part;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns one handler's parameters into readers, and reports those that cannot be read. */
final class Signature {
  /** Stands in for the reader of a faulty parameter. The start-up fails before it could run. */
  private static final Argument FAULTY = input -> null;

  final Set<Integer> supplied = new TreeSet<>();
  final List<Argument> arguments = new ArrayList<>();
  boolean readsJson;

  private final String route;
  private final List<String> variables;
  private final Converters converters;
  private final @Nullable Json json;
  private final List<Problem> problems;
  private boolean readsBody;
  private boolean readsForm;

  Signature(
      String route,
      List<String> variables,
      Converters converters,
      @Nullable Json json,
      List<Problem> problems) {
    this.route = route;
    this.variables = variables;
    this.converters = converters;
    this.json = json;
    this.problems = problems;
  }

  void read(HandlerMethod handler) {
    for (int position = 0; position < handler.method().getParameterCount(); position++) {
      Slot slot = Slot.of(handler, position);
      List<Slot.Mark> marks = Slot.marks(slot.element());
      if (!marks.isEmpty() || slot.defaultText() != null) {
        supplied.add(position);
        arguments.add(
            marks.size() == 1
                ? argument(slot, marks.get(0))
                : report(
                    "route-parameter",
                    slot,
                    "A parameter of " + route + " has " + marks.size() + " sources.",
                    "Give it one of @PathParam, @QueryParam, @FormParam, @HeaderParam, @CookieParam and @Body."));
      }
    }
  }

  private Argument argument(Slot slot, Slot.Mark mark) {
    Source source = mark.source();
    if ((source == null && (readsBody || readsForm)) || (source == Source.FORM && readsBody)) {
      return report(
          "route-parameter",
          slot,
          route + " would read its body twice.",
          "Take one @Body, or else any number of @FormParam.");
    }
    if (source == null) {
      readsBody = true;
      return body(slot);
    }
    readsForm |= source == Source.FORM;
    Class<?> raw = GenericType.raw(slot.type());
    boolean fromFields = source == Source.QUERY || source == Source.FORM;
    return fromFields && raw.isRecord() && mark.name().isEmpty() && converters.find(raw) == null
        ? record(slot, source, raw)
        : named(slot, source, mark.name());
  }

  private Argument body(Slot slot) {
    if (slot.defaultText() != null) {
      return report(
          "route-parameter",
          slot,
          "The body of " + route + " cannot have a default.",
          "Make it an Optional.");
    }
    boolean list = slot.shape() == Shape.LIST;
    Shape shape = !list ? slot.shape() : slot.nullable() ? Shape.NULLABLE : Shape.REQUIRED;
    Type type = list ? slot.type() : slot.valueType();
    Argument raw = BodyArguments.raw(type, shape);
    if (raw != null) {
      return raw;
    }
    readsJson = true;
    return json == null ? FAULTY : BodyArguments.json(json.parser(type), shape);
  }

  private Argument record(Slot slot, Source source, Class<?> type) {
    List<Argument> components = new ArrayList<>();
    List<Class<?>> types = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      List<Slot.Mark> marks = Slot.marks(component);
      Slot.Mark own = marks.isEmpty() ? new Slot.Mark(source, "") : marks.get(0);
      components.add(
          named(Slot.of(component, slot.type()), Objects.requireNonNull(own.source()), own.name()));
      types.add(component.getType());
    }
    Constructor<?> constructor;
    try {
      constructor = type.getDeclaredConstructor(types.toArray(new Class<?>[0]));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no canonical constructor.", e);
    }
    if (!constructor.trySetAccessible()) {
      return report(
          "route-parameter",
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

  private Argument named(Slot slot, Source source, String given) {
    String name = given.isEmpty() ? slot.ownName() : given;
    if (name == null) {
      return report(
          "route-parameter",
          slot,
          "A parameter of " + route + " has no name.",
          "Put the name in its annotation, or compile with javac -parameters.");
    }
    if (source == Source.PATH && !variables.contains(name)) {
      return report(
          "route-variable",
          slot,
          route + " has no variable {" + name + "}.",
          variables.isEmpty()
              ? "Add it to the path."
              : "Add it to the path, or use one of: " + String.join(", ", variables) + ".");
    }
    Class<?> value = GenericType.raw(slot.valueType());
    if (value == Part.class && source == Source.FORM) {
      return new UploadArgument(name, slot.shape());
    }
    Converter converter = converters.find(value);
    if (converter == null) {
      return report(
          "route-parameter",
          slot,
          "Nothing converts '"
              + name
              + "' of "
              + route
              + " to "
              + GenericType.name(slot.valueType())
              + ".",
          "Register a conversion with WebApp.Builder.converter"
              + (value.isRecord()
                  ? ", or fill the record from a query or form by leaving out the name."
                  : "."));
    }
    return converted(slot, source, name, converter);
  }

  private Argument converted(Slot slot, Source source, String name, Converter converter) {
    String defaultText = slot.defaultText();
    // A browser sends nothing for a checkbox that is not ticked.
    if (defaultText == null
        && slot.type() == boolean.class
        && (source == Source.QUERY || source == Source.FORM)) {
      defaultText = "false";
    }
    boolean keepsEmpty =
        slot.valueType() == String.class
            && defaultText == null
            && (slot.shape() == Shape.REQUIRED || slot.shape() == Shape.LIST);
    NamedArgument argument =
        new NamedArgument(
            source,
            name,
            variables.indexOf(name),
            slot.shape(),
            converter,
            keepsEmpty,
            defaultText);
    if (defaultText != null) {
      try {
        argument.convert(defaultText);
      } catch (StatusException e) {
        return report(
            "route-parameter",
            slot,
            "The default \"" + defaultText + "\" of '" + name + "' does not convert.",
            "Make it " + converter.expected() + ".");
      }
    }
    return argument;
  }

  private Argument report(String code, Slot slot, String claim, String fix) {
    problems.add(new Problem(code, claim, List.of(route + " -> " + slot.site()), fix));
    return FAULTY;
  }
}
