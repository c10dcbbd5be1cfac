package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;

/** Holds the elements of every array and collection, at any depth, to the rules for a field. */
final class Elements extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  /** Not byte: clients write the octets of a byte[] from 0 to 255, and all their bits are kept. */
  private static final List<Class<?>> NUMBERS =
      List.of(short.class, int.class, long.class, float.class, double.class);

  @Override
  public ValueDeserializer<?> modifyArrayDeserializer(
      DeserializationConfig config,
      ArrayType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    return NUMBERS.contains(type.getContentType().getRawClass())
            && standard.handledType() == type.getRawClass()
            && StrictModule.isJacksons(standard)
        ? new NumberArray(standard, null, false)
        : withoutNulls(type, standard);
  }

  @Override
  public ValueDeserializer<?> modifyCollectionDeserializer(
      DeserializationConfig config,
      CollectionType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> standard) {
    return withoutNulls(type, standard);
  }

  /** Untyped JSON is read through {@code List<Object>}, and may hold anything. */
  private static ValueDeserializer<?> withoutNulls(JavaType type, ValueDeserializer<?> standard) {
    JavaType element = type.getContentType();
    return element.isPrimitive() || element.isJavaLangObject() || !StrictModule.isJacksons(standard)
        ? standard
        : new NoNulls(standard);
  }

  private static final class NoNulls extends DelegatingDeserializer {
    NoNulls(ValueDeserializer<?> standard) {
      super(standard);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
      return new NoNulls(standard);
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      ValueDeserializer<?> standard = _delegatee.createContextual(context, property);
      Nulls declared = findContentNullStyle(context, property);
      // An element that is given by its id is null until the object with that id has been read.
      boolean byId =
          standard instanceof ContainerDeserializerBase<?> container
              && container.getContentDeserializer() != null
              && container.getContentDeserializer().getObjectIdReader(context) != null;
      return byId || (declared != null && declared != Nulls.DEFAULT)
          ? standard
          : new NoNulls(standard);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      Object value = super.deserialize(parser, context);
      Collection<?> elements =
          value instanceof Object[] array
              ? Arrays.asList(array)
              : value instanceof Collection<?> collection ? collection : List.of();
      int index = 0;
      for (Object element : elements) {
        if (element == null) {
          throw InvalidNullException.from(context, (PropertyName) null, null)
              .prependPath(value, index);
        }
        index++;
      }
      return value;
    }
  }

  /** Jackson reads arrays of primitives without asking the reader of their elements. */
  private static final class NumberArray extends DelegatingDeserializer {
    private final @Nullable ValueDeserializer<?> element;
    private final boolean skipsNulls;

    NumberArray(
        ValueDeserializer<?> standard, @Nullable ValueDeserializer<?> element, boolean skipsNulls) {
      super(standard);
      this.element = element;
      this.skipsNulls = skipsNulls;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
      return new NumberArray(standard, element, skipsNulls);
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      JavaType type = context.constructType(handledType().getComponentType());
      return new NumberArray(
          _delegatee.createContextual(context, property),
          context.findContextualValueDeserializer(type, property),
          findContentNullStyle(context, property) == Nulls.SKIP);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      if (!parser.isExpectedStartArrayToken()) {
        return super.deserialize(parser, context);
      }
      ValueDeserializer<?> reader = Objects.requireNonNull(element);
      Object array = Array.newInstance(handledType().getComponentType(), 8);
      int size = 0;
      for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
        boolean isNull = parser.hasToken(JsonToken.VALUE_NULL);
        if (isNull && skipsNulls) {
          continue;
        }
        if (size == Array.getLength(array)) {
          array = copy(array, size, size + size / 2);
        }
        try {
          Array.set(
              array,
              size++,
              isNull ? reader.getNullValue(context) : reader.deserialize(parser, context));
        } catch (JacksonException e) {
          throw e.prependPath(handledType(), index);
        }
      }
      return copy(array, size, size);
    }

    private Object copy(Object array, int size, int length) {
      Object copy = Array.newInstance(handledType().getComponentType(), length);
      System.arraycopy(array, 0, copy, 0, size);
      return copy;
    }
  }
}
