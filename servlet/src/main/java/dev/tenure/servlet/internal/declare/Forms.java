package dev.tenure.servlet.internal.declare;

import dev.tenure.Problem;
import dev.tenure.servlet.Form;
import dev.tenure.servlet.internal.convert.GenericType;
import dev.tenure.servlet.internal.form.Filler;
import dev.tenure.servlet.internal.form.FormArgument;
import dev.tenure.servlet.internal.form.FormObject;
import dev.tenure.servlet.internal.kotlin.KotlinClass;
import dev.tenure.servlet.internal.kotlin.KotlinDefaults;
import dev.tenure.servlet.internal.read.Argument;
import dev.tenure.servlet.internal.read.NamedReader;
import dev.tenure.servlet.internal.read.Several;
import dev.tenure.servlet.internal.read.Source;
import dev.tenure.servlet.internal.validate.Checker;
import dev.tenure.servlet.internal.validate.Marks;
import dev.tenure.servlet.internal.validate.Subject;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the readers of one route's named parameters: objects that are made of fields, and the rest.
 */
final class Forms {
  private static final String CODE = "route-parameter";

  /** A generic class that holds itself with ever longer type arguments would never end. */
  private static final int MAX_CLASSES = 500;

  /** One parameter's reader, and how a client knows it. It has none if it checks itself. */
  record Reading(Argument argument, @Nullable Subject subject) {}

  private final NamedValues named;
  private final Constraints constraints;
  private final Findings findings;
  private final Map<List<Object>, FormObject> objects = new HashMap<>();

  /** What clients call the properties of each class. */
  private final Map<Class<?>, Map<String, String>> names = new LinkedHashMap<>();

  Forms(NamedValues named, Constraints constraints, Findings findings) {
    this.named = named;
    this.constraints = constraints;
    this.findings = findings;
  }

  Reading reading(Slot slot, Slot.Mark mark) {
    Source source = mark.source();
    boolean isForm = GenericType.raw(slot.type()) == Form.class;
    Slot value = isForm ? slot.as(GenericType.element(slot.type())) : slot;
    String name = Objects.toString(mark.name().isEmpty() ? slot.ownName() : mark.name(), "");
    Filler filler = null;
    if (source.hasFields() && mark.name().isEmpty() && isObject(value.type())) {
      filler = object(value.as(value.type()), source);
      name = "";
    } else if (source.hasFields() && !name.isEmpty() && !isForm) {
      filler = rows(slot, source);
    }
    if (isForm && filler == null) {
      return new Reading(
          findings.report(
              CODE,
              slot,
              "A Form of " + slot.route() + " cannot be filled.",
              "Mark it @FormParam or @QueryParam with no name, and let it hold a record, a bean or a Kotlin class."),
          null);
    }
    if (isForm
        && Stream.of(slot.element().getAnnotations())
            .anyMatch(each -> each.annotationType().getName().contains(".ConvertGroup"))) {
      findings.report(
          CODE,
          slot,
          "A Form of " + slot.route() + " is checked in the default group only.",
          "Remove @ConvertGroup, and bind a class that is made for this form.");
    }
    Subject subject =
        new Subject(
            source.noun(),
            source == Source.FORM ? "form" : "query",
            name,
            value.type(),
            this::nameOf);
    if (filler == null) {
      return new Reading(named.argument(slot, mark), subject);
    }
    FormArgument.Mode mode =
        isForm
            ? FormArgument.Mode.FORM
            : Marks.cascades((Parameter) slot.element())
                ? FormArgument.Mode.ALL
                : FormArgument.Mode.FIRST;
    Checker checker =
        mode == FormArgument.Mode.FIRST ? null : constraints.of(value, names.keySet());
    return new Reading(
        new FormArgument(filler, source, subject, mode, checker), isForm ? null : subject);
  }

  private String nameOf(Class<?> type, String property) {
    return names.getOrDefault(type, Map.of()).getOrDefault(property, property);
  }

  private boolean isObject(Type type) {
    Class<?> raw = GenericType.raw(type);
    return !named.isScalar(raw) && FormClass.of(raw) != null;
  }

  private @Nullable Filler rows(Slot slot, Source source) {
    Class<?> whole = GenericType.raw(slot.presentType());
    Several several = named.isScalar(whole) ? null : Several.of(whole);
    Type row = GenericType.element(slot.presentType());
    return several == null || !isObject(row)
        ? null
        : new Filler.Rows(object(slot.as(row), source), source, several, slot.shape());
  }

  private FormObject object(Slot slot, Source source) {
    FormObject known = objects.get(List.of(slot.type(), source));
    if (known != null) {
      return known;
    }
    Class<?> type = GenericType.raw(slot.type());
    FormClass form = Objects.requireNonNull(FormClass.of(type));
    Constructor<?> constructor = form.constructor();
    FormObject object =
        new FormObject(
            constructor,
            KotlinClass.of(type) == null ? null : KotlinDefaults.of(constructor),
            source);
    objects.put(List.of(slot.type(), source), object);
    Map<String, String> own = names.computeIfAbsent(type, unused -> new HashMap<>());
    if (objects.size() > MAX_CLASSES) {
      findings.report(
          CODE,
          slot,
          "A form of " + slot.route() + " has more than " + MAX_CLASSES + " types.",
          "Bind a class that is made for the form.");
    } else if (!constructor.trySetAccessible()
        || !form.writers().values().stream().allMatch(AccessibleObject::trySetAccessible)) {
      findings.report(
          CODE,
          slot,
          "Tenure may not call the constructor of " + type.getSimpleName() + ".",
          "Add \"opens "
              + type.getPackageName()
              + ";\" to the module "
              + type.getModule().getName()
              + ".");
    } else {
      for (int i = 0; i < constructor.getParameterCount(); i++) {
        object.members.add(member(slot.parameter(constructor, i), source, null));
      }
      Set<String> taken =
          object.members.stream().map(FormObject.Member::property).collect(Collectors.toSet());
      form.writers()
          .forEach(
              (name, writer) -> {
                if (!taken.contains(name) && !taken.contains(withIs(name))) {
                  addWriter(slot, name, writer, source, object);
                }
              });
      for (FormObject.Member member : object.members) {
        own.put(member.property(), member.name());
        // A field isOpen has the setter setOpen.
        own.putIfAbsent(withIs(member.property()), member.name());
      }
    }
    return object;
  }

  private static String withIs(String name) {
    return name.isEmpty() ? name : "is" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private void addWriter(
      Slot bean, String name, AccessibleObject writer, Source source, FormObject object) {
    Slot slot =
        writer instanceof Method setter
            ? bean.property(
                name,
                setter.getParameters()[0],
                setter.getGenericParameterTypes()[0],
                named::isScalar)
            : bean.property(name, writer, ((Field) writer).getGenericType(), named::isScalar);
    Type whole = slot.presentType();
    Type one = Several.of(GenericType.raw(whole)) == null ? whole : GenericType.element(whole);
    if (named.isScalar(GenericType.raw(whole))
        || named.isScalar(GenericType.raw(one))
        || isObject(one)) {
      object.members.add(member(slot, source, writer));
    } else {
      findings.warnings.add(
          new Problem(
              CODE,
              "No field fills "
                  + slot.site()
                  + ", since nothing converts to "
                  + GenericType.name(one)
                  + ".",
              List.of(slot.route() + " -> " + slot.handler()),
              "Register a conversion with WebApp.Builder.converter, or bind a class that is made for the form."));
    }
  }

  private FormObject.Member member(Slot slot, Source inherited, @Nullable AccessibleObject writer) {
    List<Annotation> marks = Slot.sources(slot.element(), Set.of());
    Slot.Mark mark =
        Objects.requireNonNullElse(
            marks.isEmpty() ? null : Slot.mark(marks.get(0)), new Slot.Mark(inherited, ""));
    Source source = mark.source();
    String property = Objects.toString(slot.ownName(), "");
    Filler filler = null;
    if (source.hasFields()) {
      filler =
          isObject(slot.presentType())
              ? new Filler.Nested(object(slot.as(slot.presentType()), source), source, slot.shape())
              : rows(slot, source);
    }
    if (filler == null) {
      Argument leaf = named.argument(slot, mark);
      filler =
          leaf instanceof NamedReader reader ? new Filler.Leaf(reader) : (path, filling) -> null;
    }
    // A browser sends nothing for checkboxes that are not ticked.
    boolean always =
        writer == null
            || !source.hasFields()
            || slot.defaultText() != null
            || (source == Source.FORM
                && filler instanceof Filler.Leaf
                && (slot.type() == boolean.class
                    || Several.of(GenericType.raw(slot.type())) != null));
    return new FormObject.Member(
        mark.name().isEmpty() ? property : mark.name(),
        property,
        source,
        filler,
        writer,
        always,
        writer == null ? slot::argument : Forms::changeable);
  }

  /** A bean's collections are its own to change. */
  private static @Nullable Object changeable(@Nullable Object value) {
    if (value instanceof Set<?> set) {
      return new LinkedHashSet<>(set);
    }
    return value instanceof List<?> list ? new ArrayList<>(list) : value;
  }
}
