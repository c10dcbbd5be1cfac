package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.tenure.servlet.StatusException;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/** Jackson, set so that no value is dropped, cut or rounded unnoticed. */
final class JacksonJson implements Json {
  private record Typing(Type declared, Class<?> actual) {}

  private final Map<Typing, ObjectWriter> writers = new ConcurrentHashMap<>();
  private final Map<Class<?>, Map<String, String>> names = new ConcurrentHashMap<>();
  private final int maxDepth;
  private final List<Consumer<?>> settings;

  /** Made at first need, since loading Jackson takes longer than all the rest of a start-up. */
  private volatile @Nullable JsonMapper mapper;

  private volatile @Nullable JsonMapper draftMapper;

  JacksonJson(int maxDepth, List<Consumer<?>> settings) {
    this.maxDepth = maxDepth;
    this.settings = settings;
  }

  @Override
  public Parser parser(Type type) {
    JavaType javaType = mapper().constructType(type);
    ObjectReader reader = mapper().readerFor(javaType);
    return (text, reserve) -> {
      try {
        return refuseNullElements(HeavyValues.counted(reader, reserve).readValue(text), javaType);
      } catch (JacksonException e) {
        throw JsonMistakes.explain(e, maxDepth);
      }
    };
  }

  @Override
  public Parser draftParser(Type type) {
    return (text, reserve) ->
        HeavyValues.counted(draftMapper().readerFor(mapper().constructType(type)), reserve)
            .readValue(text);
  }

  private JsonMapper draftMapper() {
    JsonMapper built = draftMapper;
    if (built == null) {
      built =
          mapper()
              .rebuild()
              .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
              .addModule(new Nullness.Waiver())
              .build();
      draftMapper = built;
    }
    return built;
  }

  /** Jackson applies the rule for null elements to fields, but not to the whole document. */
  private static @Nullable Object refuseNullElements(@Nullable Object value, JavaType type) {
    if (value instanceof Collection<?> elements && type.isCollectionLikeType()) {
      int index = 0;
      for (Object element : elements) {
        if (element == null) {
          throw StatusException.badField(
              "[" + index + "]", "The field '[" + index + "]' must not be null.");
        }
        index++;
      }
    }
    return value;
  }

  @Override
  public void prepare() {
    mapper = mapper();
  }

  @Override
  public List<Flaw> flaws(Type type) {
    return Constructibility.flaws(mapper(), mapper().constructType(type));
  }

  @Override
  public String nameOf(Class<?> type, String property) {
    return names.computeIfAbsent(type, this::namesOf).getOrDefault(property, property);
  }

  private Map<String, String> namesOf(Class<?> type) {
    Map<String, String> found = new HashMap<>();
    mapper()
        ._deserializationContext()
        .introspectBeanDescription(mapper().constructType(type))
        .findProperties()
        .forEach(property -> found.put(property.getInternalName(), property.getName()));
    return found;
  }

  @Override
  public byte[] write(Object value, Type declared) {
    try {
      if (declared instanceof Class<?>) {
        return mapper().writeValueAsBytes(value);
      }
      return writers
          .computeIfAbsent(new Typing(declared, value.getClass()), this::writer)
          .writeValueAsBytes(value);
    } catch (JacksonException e) {
      // A getter or a lazy stream may refuse the request.
      throw e.getCause() instanceof StatusException own ? own : e;
    }
  }

  private ObjectWriter writer(Typing typing) {
    try {
      JavaType declared = mapper().constructType(typing.declared());
      // A lambda's class has no type arguments to carry over.
      JavaType actual =
          typing.actual().isSynthetic() && declared.isTypeOrSuperTypeOf(typing.actual())
              ? declared
              : mapper().getTypeFactory().constructSpecializedType(declared, typing.actual(), true);
      // Not writerFor, which would write each element with only its declared type's fields.
      return mapper().writer().forType(actual);
    } catch (IllegalArgumentException unrelated) {
      return mapper().writer();
    }
  }

  @SuppressWarnings("unchecked") // WebApp.Builder.json takes only such consumers.
  private JsonMapper mapper() {
    JsonMapper built = mapper;
    if (built == null) {
      JsonMapper.Builder builder = strictBuilder();
      for (Consumer<?> setting : settings) {
        ((Consumer<JsonMapper.Builder>) setting).accept(builder);
      }
      built = builder.build();
      mapper = built;
    }
    return built;
  }

  private JsonMapper.Builder strictBuilder() {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(maxDepth).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    JsonMapper.Builder builder =
        JsonMapper.builder(factory)
            .addModule(new StrictModule())
            .enable(
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .withCoercionConfig(
                LogicalType.Textual,
                text ->
                    text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                        .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                        .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail));
    for (Class<?> type : List.of(List.class, Set.class, Collection.class)) {
      builder.withConfigOverride(
          type, override -> override.setNullHandling(JsonSetter.Value.forContentNulls(Nulls.FAIL)));
    }
    return builder;
  }
}
