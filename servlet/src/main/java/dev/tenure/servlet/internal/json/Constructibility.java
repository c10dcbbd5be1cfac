package dev.tenure.servlet.internal.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.json.JsonMapper;

/** Finds the classes in a body's type that Jackson cannot construct, without building any. */
final class Constructibility {
  private final DeserializationContext context;
  private final Set<JavaType> seen = new HashSet<>();
  private final List<Json.Flaw> flaws = new ArrayList<>();

  private Constructibility(DeserializationContext context) {
    this.context = context;
  }

  static List<Json.Flaw> flaws(JsonMapper mapper, JavaType type) {
    Constructibility walk = new Constructibility(mapper._deserializationContext());
    // A problem handler may supply the missing instance.
    if (mapper.deserializationConfig().getProblemHandlers() == null) {
      try {
        walk.visit(type, walk.context.findRootValueDeserializer(type), false);
      } catch (JacksonException e) {
        walk.flaws.add(new Json.Flaw(e.getOriginalMessage(), "Correct the class", false));
      }
    }
    return walk.flaws;
  }

  private void visit(JavaType type, ValueDeserializer<?> outermost, boolean avoidable) {
    ValueDeserializer<?> reader = outermost;
    // The strict module's wrappers only check, while an application's own may construct.
    while (reader instanceof DelegatingDeserializer wrapper
        && wrapper.getClass().getPackageName().equals(getClass().getPackageName())) {
      reader = wrapper.getDelegatee();
    }
    if (!seen.add(type)) {
      return;
    }
    if (reader instanceof ContainerDeserializerBase<?> container) {
      JavaType element = container.getContentType();
      if (element != null
          && element.getTypeHandler() == null
          && context.findTypeDeserializer(element) == null) {
        visit(element, container.getContentDeserializer(), avoidable);
      }
    } else if (isUnconstructible(type, reader)) {
      flaws.add(
          new Json.Flaw(
              "Jackson cannot construct " + type.getRawClass().getSimpleName() + ".",
              "Make it a record, or give it a constructor with no parameters, a @JsonCreator or"
                  + " @JsonTypeInfo",
              avoidable));
    } else if (reader instanceof BeanDeserializerBase bean) {
      for (Iterator<SettableBeanProperty> all = bean.properties(); all.hasNext(); ) {
        SettableBeanProperty property = all.next();
        if (property.hasValueDeserializer() && !property.hasValueTypeDeserializer()) {
          // A client that never sends this field does not meet the flaw.
          visit(property.getType(), property.getValueDeserializer(), true);
        }
      }
    }
  }

  private static boolean isUnconstructible(JavaType type, ValueDeserializer<?> reader) {
    if (reader instanceof AbstractDeserializer) {
      return reader.getObjectIdReader(null) == null
          && Stream.of(String.class, Integer.class, Double.class, Boolean.class)
              .noneMatch(type.getRawClass()::isAssignableFrom);
    }
    return reader instanceof BeanDeserializerBase bean
        && !bean.getValueInstantiator().canInstantiate();
  }
}
