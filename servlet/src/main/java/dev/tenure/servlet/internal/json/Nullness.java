package dev.tenure.servlet.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.tenure.servlet.internal.convert.Absence;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;

/**
 * Tells Jackson what a declaration says about null. A record's component is required, as in a form,
 * unless it is Optional or Nullable. Elements may be null where their type is Nullable.
 */
final class Nullness extends NopAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  @Override
  public @Nullable Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
    return isRequired(member) ? true : null;
  }

  @Override
  public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
    AnnotatedType type = annotated.hasAnnotation(JsonSetter.class) ? null : declaredType(annotated);
    return JsonSetter.Value.construct(
        isRequired(annotated) ? Nulls.FAIL : Nulls.DEFAULT,
        type != null && Absence.hasNullableParts(type) ? Nulls.SET : Nulls.DEFAULT);
  }

  /** Returns the component that a parameter of a record's constructor stands for, if it is one. */
  static @Nullable RecordComponent component(@Nullable Annotated annotated) {
    if (!(annotated instanceof AnnotatedParameter member)
        || !(member.getMember() instanceof Constructor<?> constructor)
        || !constructor.getDeclaringClass().isRecord()) {
      return null;
    }
    RecordComponent[] components = constructor.getDeclaringClass().getRecordComponents();
    return components.length == constructor.getParameterCount()
        ? components[member.getIndex()]
        : null;
  }

  private static boolean isRequired(Annotated annotated) {
    RecordComponent component = component(annotated);
    if (component == null) {
      return false;
    }
    Method accessor = component.getAccessor();
    JsonProperty property = accessor.getAnnotation(JsonProperty.class);
    return !component.getType().getName().startsWith("java.util.Optional")
        && !Absence.isNullable(accessor, component.getAnnotatedType())
        && !accessor.isAnnotationPresent(JsonIgnore.class)
        && !accessor.isAnnotationPresent(JsonSetter.class)
        && (property == null || property.access() != JsonProperty.Access.READ_ONLY);
  }

  private static @Nullable AnnotatedType declaredType(Annotated annotated) {
    RecordComponent component = component(annotated);
    if (component != null) {
      return component.getAnnotatedType();
    }
    Object member = annotated instanceof AnnotatedMember each ? each.getMember() : null;
    if (member instanceof Executable executable) {
      int index = annotated instanceof AnnotatedParameter parameter ? parameter.getIndex() : 0;
      AnnotatedType[] types = executable.getAnnotatedParameterTypes();
      return index < types.length ? types[index] : null;
    }
    return member instanceof Field field ? field.getAnnotatedType() : null;
  }

  /** Takes back the rule that a component is required. */
  static final class Waiver extends SimpleModule {
    private static final long serialVersionUID = 1;

    @Override
    public void setupModule(SetupContext context) {
      context.insertAnnotationIntrospector(
          new NopAnnotationIntrospector() {
            private static final long serialVersionUID = 1;

            @Override
            public Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
              return false;
            }

            @Override
            public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
              return JsonSetter.Value.forValueNulls(
                  isRequired(annotated) ? Nulls.SET : Nulls.DEFAULT);
            }
          });
    }
  }
}
