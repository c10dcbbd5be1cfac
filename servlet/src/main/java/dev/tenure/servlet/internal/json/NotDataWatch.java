package dev.tenure.servlet.internal.json;

import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Warns of {@link NotData} inside a result. It may be a field that no client reads. */
final class NotDataWatch extends ValueSerializerModifier {
  private static final long serialVersionUID = 1;

  private final transient Set<Class<?>> seen = ConcurrentHashMap.newKeySet();

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier description, ValueSerializer<?> chosen) {
    Class<?> type = description.getBeanClass();
    if (NotData.includes(type) && StrictModule.isJacksons(chosen) && seen.add(type)) {
      System.getLogger("dev.tenure.servlet")
          .log(
              Level.WARNING,
              "A result holds a "
                  + type.getName()
                  + ", of which JSON shows only the inner state."
                  + " Put its value there instead.");
    }
    return chosen;
  }
}
