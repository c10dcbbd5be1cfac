package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.tenure.servlet.internal.convert.Absence;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import dev.tenure.servlet.internal.convert.Numbers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/** The strictness that Jackson has no switch for. */
final class StrictModule extends SimpleModule {
  private static final long serialVersionUID = 1;

  StrictModule() {
    super("tenure");
    // Jackson wraps 200 into a byte, makes 1e999 infinite, and cannot tell 2.0 from 2.5.
    for (Class<?> type :
        List.of(
            byte.class,
            Byte.class,
            short.class,
            Short.class,
            int.class,
            Integer.class,
            long.class,
            Long.class,
            BigInteger.class)) {
      addExact(type, true);
    }
    for (Class<?> type :
        List.of(float.class, Float.class, double.class, Double.class, BigDecimal.class)) {
      addExact(type, false);
    }
  }

  private <T> void addExact(Class<T> type, boolean whole) {
    addDeserializer(type, new ExactNumber<>(type, whole));
  }

  @Override
  public void setupModule(SetupContext context) {
    super.setupModule(context);
    context.insertAnnotationIntrospector(new RequiredComponents());
    context.addDeserializerModifier(new TextValues());
  }

  private static final class ExactNumber<T> extends StdScalarDeserializer<T> {
    private final Converter converter;
    private final boolean whole;

    ExactNumber(Class<T> type, boolean whole) {
      super(type);
      this.whole = whole;
      this.converter = Objects.requireNonNull(Converters.builtIn(type));
    }

    @Override
    @SuppressWarnings("unchecked") // The converter is the one for T.
    public T deserialize(JsonParser parser, DeserializationContext context) {
      // Ids and amounts often travel as strings, to keep them from a client's floating point.
      if (!parser.currentToken().isNumeric() && !parser.hasToken(JsonToken.VALUE_STRING)) {
        return context.reportInputMismatch(this, "Not a number.");
      }
      String text = parser.getString();
      try {
        boolean point = whole && parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT);
        return (T)
            converter
                .function()
                .apply(point ? Numbers.decimal(text).toBigIntegerExact().toString() : text);
      } catch (Exception e) {
        return context.reportInputMismatch(this, "The number does not fit.");
      }
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
      return handledType().isPrimitive()
          ? context.reportInputMismatch(this, "Not a number.")
          : null;
    }
  }

  /** A record's component is required, as in a form, unless it is Optional or Nullable. */
  private static final class RequiredComponents extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
      return isRequired(member) ? true : null;
    }

    @Override
    public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
      return isRequired(annotated)
          ? JsonSetter.Value.forValueNulls(Nulls.FAIL)
          : JsonSetter.Value.empty();
    }

    private static boolean isRequired(Annotated annotated) {
      if (!(annotated instanceof AnnotatedParameter member)
          || !(member.getMember() instanceof Constructor<?> constructor)
          || !constructor.getDeclaringClass().isRecord()) {
        return false;
      }
      RecordComponent[] components = constructor.getDeclaringClass().getRecordComponents();
      if (components.length != constructor.getParameterCount()) {
        return false;
      }
      RecordComponent component = components[member.getIndex()];
      Method accessor = component.getAccessor();
      JsonProperty property = accessor.getAnnotation(JsonProperty.class);
      return !component.getType().getName().startsWith("java.util.Optional")
          && !Absence.isNullable(accessor, component.getAnnotatedType())
          && !accessor.isAnnotationPresent(JsonIgnore.class)
          && !accessor.isAnnotationPresent(JsonSetter.class)
          && (property == null || property.access() != JsonProperty.Access.READ_ONLY);
    }
  }
}
