package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import tools.jackson.databind.module.SimpleModule;

/** The strictness that Jackson has no switch for. */
final class StrictModule extends SimpleModule {
  private static final long serialVersionUID = 1;

  /** By name, since an application may run without the module java.sql. */
  private static final List<String> LENIENT_DATES =
      List.of(
          "java.util.Date",
          "java.util.Calendar",
          "java.util.GregorianCalendar",
          "java.sql.Date",
          "java.sql.Timestamp");

  StrictModule() {
    super("tenure");
    ExactNumber.addTo(this);
  }

  @Override
  public void setupModule(SetupContext context) {
    super.setupModule(context);
    context.insertAnnotationIntrospector(new Nullness());
    context.addSerializerModifier(new NotDataWatch());
    // The first that is added wraps all the others.
    context.addDeserializerModifier(new HeavyValues());
    context.addDeserializerModifier(new TextValues());
    context.addDeserializerModifier(new Elements());
    context.addDeserializerModifier(new MapKeys());
    context.addDeserializerModifier(new Defaults());
    for (String name : LENIENT_DATES) {
      try {
        Class<?> type = Class.forName(name, false, ClassLoader.getPlatformClassLoader());
        var override = context.configOverride(type);
        override.setFormat(JsonFormat.Value.forLeniency(false).withOverrides(override.getFormat()));
      } catch (ClassNotFoundException absent) {
        // Then no body has that type.
      }
    }
  }

  /** Tells Jackson's own readers from the application's, which are left as they are. */
  static boolean isJacksons(Object reader) {
    return reader.getClass().getName().startsWith("tools.jackson.");
  }
}
