package dev.tenure.servlet.internal.json;

import dev.tenure.servlet.DefaultValue;
import dev.tenure.servlet.internal.convert.Converter;
import dev.tenure.servlet.internal.convert.Converters;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/**
 * Gives a component or a creator's parameter its {@link DefaultValue} when the field is missing. A
 * default that does not convert is a bad definition, raised when the type's reader is built.
 */
final class Defaults extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier description,
      BeanDeserializerBuilder builder) {
    ValueInstantiator creator = builder.getValueInstantiator();
    if (creator != null
        && creator.canCreateFromObjectWith()
        && Stream.of(creator.getFromObjectArguments(config)).anyMatch(p -> text(p) != null)) {
      builder.setValueInstantiator(new Filling(creator));
    }
    return builder;
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    return standard instanceof BeanDeserializerBase bean
            && bean.getValueInstantiator() instanceof Filling filling
        ? new Preparing(bean, filling)
        : standard;
  }

  private static @Nullable String text(SettableBeanProperty property) {
    DefaultValue value = property.getAnnotation(DefaultValue.class);
    RecordComponent component = Nullness.component(property.getMember());
    if (value == null && component != null) {
      value = component.getAnnotation(DefaultValue.class);
    }
    return value == null ? null : value.value();
  }

  /** Makes a default anew for each object, since a list or an array can be changed. */
  private interface Source extends Function<DeserializationContext, Object> {}

  /** Takes the first reading that works: as a string, as JSON, as one element, as a parameter. */
  private static Source source(
      SettableBeanProperty property, String text, DeserializationContext context) {
    String quoted = context.getNodeFactory().stringNode(text).toString();
    List<Source> readings = new ArrayList<>();
    for (String json : List.of(quoted, text, "[" + quoted + "]", "[" + text + "]")) {
      readings.add(current -> read(property, json, current));
    }
    JavaType type = property.getType();
    boolean optional = type.hasRawClass(Optional.class);
    Converter converter =
        Converters.builtIn((optional ? type.getContentType() : type).getRawClass());
    if (converter != null) {
      readings.add(
          current -> optional ? Optional.of(convert(converter, text)) : convert(converter, text));
    }
    for (Source reading : readings) {
      try {
        var unused = reading.apply(context);
        return reading;
      } catch (RuntimeException e) {
        // The next reading may fit.
      }
    }
    return context.reportBadDefinition(
        context.constructType(property.getMember().getDeclaringClass()),
        "The default \""
            + text
            + "\" of '"
            + property.getName()
            + "' does not convert"
            + (converter == null ? "." : "; make it " + converter.expected() + "."));
  }

  private static Object read(
      SettableBeanProperty property, String json, DeserializationContext context) {
    try (JsonParser parser = context.createParser(json)) {
      if (parser.nextToken() != null) {
        Object value = property.deserialize(parser, context);
        if (parser.nextToken() == null) {
          return value;
        }
      }
      throw new IllegalArgumentException("The text is not one JSON value.");
    }
  }

  private static Object convert(Converter converter, String text) {
    try {
      return converter.function().apply(text);
    } catch (Exception e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Fills in what is missing, just before the constructor is called. */
  private static final class Filling extends ValueInstantiator.Delegating {
    private static final long serialVersionUID = 1;

    /** By the parameter's index. */
    private transient volatile Map<Integer, Source> sources = Map.of();

    Filling(ValueInstantiator standard) {
      super(standard);
    }

    @Override
    public Object createFromObjectWith(
        DeserializationContext context,
        SettableBeanProperty[] properties,
        PropertyValueBuffer values) {
      for (SettableBeanProperty property : properties) {
        Source source = sources.get(property.getCreatorIndex());
        if (source != null && !values.hasParameter(property)) {
          values.assignParameter(property, source.apply(context));
        }
      }
      return super.createFromObjectWith(context, properties, values);
    }
  }

  /** Reads the defaults once the properties have their readers, and then steps aside. */
  private static final class Preparing extends DelegatingDeserializer {
    private final Filling filling;

    Preparing(ValueDeserializer<?> bean, Filling filling) {
      super(bean);
      this.filling = filling;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> bean) {
      return bean;
    }

    @Override
    public void resolve(DeserializationContext context) {
      super.resolve(context);
      Map<Integer, Source> sources = new HashMap<>();
      ((BeanDeserializerBase) _delegatee)
          .creatorProperties()
          .forEachRemaining(
              property -> {
                String text = text(property);
                if (text != null) {
                  sources.put(property.getCreatorIndex(), source(property, text, context));
                }
              });
      filling.sources = Map.copyOf(sources);
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return _delegatee.createContextual(context, property);
    }
  }
}
