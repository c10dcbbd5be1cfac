package dev.tenure.internal.make;

import dev.tenure.Key;
import dev.tenure.internal.reflect.Qualifiers;
import dev.tenure.internal.reflect.Types;
import jakarta.inject.Inject;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the injection points of one class. A qualifier often stands beside its point and not on it:
 * on a setter, on a Kotlin property, on a field whose constructor Lombok wrote, or on a record's
 * component. Such a qualifier goes to the point if their connection is certain, and is refused if
 * it is only likely.
 */
public final class InjectionPoints {
  private final Class<?> type;
  private final Key<?> owner;
  private final List<Stray> strays = new ArrayList<>();

  /**
   * A qualifier on a member that is not itself injected.
   *
   * @param property the name of the field behind the member, in lower case; null if it has none
   */
  public record Stray(Annotation qualifier, Member member, @Nullable String property) {}

  /** {@code type} is the class of {@code owner}, or one of its superclasses. */
  public InjectionPoints(Class<?> type, Key<?> owner) {
    this.type = type;
    this.owner = owner;
    for (Field field : type.getDeclaredFields()) {
      addStrays(field, field, field.getName());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (!method.isBridge() && method.getDeclaredAnnotations().length > 0) {
        addStrays(method, method, describesProperty(method) ? method.getName() : null);
      }
    }
    for (RecordComponent component :
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
      addStrays(component, component.getAccessor(), component.getName());
    }
  }

  private void addStrays(AnnotatedElement element, Member member, @Nullable String name) {
    if (!Mark.INJECT.isSpeltOn(element) && !Mark.PROVIDES.isSpeltOn(element)) {
      for (Annotation qualifier : qualifiers(element)) {
        strays.add(new Stray(qualifier, member, name == null ? null : property(name)));
      }
    }
  }

  /** In Java, a qualifier on a getter says what the class gives, not what it needs. */
  private boolean describesProperty(Method method) {
    return method.getParameterCount() == 1
        ? method.getName().startsWith("set")
        : method.getParameterCount() == 0 && (type.isRecord() || Kotlin.compiled(type));
  }

  /** Kotlin keeps a property's annotations on a method such as {@code getDb$annotations}. */
  private static String property(String memberName) {
    int end = memberName.indexOf('$', 1);
    String name = end < 0 ? memberName : memberName.substring(0, end);
    for (String prefix : List.of("get", "set", "is")) {
      if (name.length() > prefix.length()
          && name.startsWith(prefix)
          && !Character.isLowerCase(name.charAt(prefix.length()))) {
        return name.substring(prefix.length()).toLowerCase(Locale.ROOT);
      }
    }
    return name.toLowerCase(Locale.ROOT);
  }

  /** Returns the qualifiers that a member is declared with. */
  public static List<Annotation> qualifiers(AnnotatedElement element) {
    List<Annotation> found = new ArrayList<>(0);
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<? extends Annotation> kind = annotation.annotationType();
      if (kind != Inject.class && Qualifiers.isQualifier(kind) && !Need.isAssisted(kind)) {
        found.add(annotation);
      }
    }
    return found;
  }

  /** Returns the qualifiers of this class's members that none of {@code needs} has. */
  public List<Stray> unused(List<Need> needs) {
    List<Stray> unused = new ArrayList<>();
    for (Stray stray : strays) {
      if (!anyHas(needs, stray.qualifier())) {
        unused.add(stray);
      }
    }
    return unused;
  }

  Need ofField(Field field) throws Unusable {
    return withProperty(Need.ofField(field, owner), field.getName(), strays);
  }

  /** Reads what a {@code @Provides} method gives. */
  public Need ofResult(Method method) throws Unusable {
    Need need = Need.ofResult(method, owner);
    return Kotlin.compiled(type) && method.getName().startsWith("get")
        ? withProperty(need, method.getName(), strays)
        : need;
  }

  List<Need> ofMethod(Method method) throws Unusable {
    List<Need> needs = withOwnQualifier(method);
    if (needs.size() == 1) {
      needs.set(0, withProperty(needs.get(0), method.getName(), strays));
    }
    return needs;
  }

  List<Need> ofConstructor(Constructor<?> constructor) throws Unusable {
    List<Need> needs = withOwnQualifier(constructor);
    if (strays.isEmpty()) {
      return needs;
    }
    List<@Nullable String> names = parameterNames(constructor);
    // A qualifier that a parameter has is met, unless names are sure to mean fields.
    List<Stray> unmet = type.isRecord() || Kotlin.compiled(type) ? strays : unused(needs);
    for (int i = 0; i < needs.size(); i++) {
      String name = names.get(i);
      if (name != null) {
        needs.set(i, withProperty(needs.get(i), name, unmet));
      }
    }
    for (Stray stray : unused(needs)) {
      refuseIfLikelyMeant(stray, needs, names);
    }
    return needs;
  }

  private List<Need> withOwnQualifier(Executable executable) throws Unusable {
    List<Need> needs = Need.ofParameters(executable, owner);
    for (Annotation qualifier : qualifiers(executable)) {
      if (needs.size() == 1 && !needs.get(0).isQualified()) {
        needs.set(0, needs.get(0).qualifiedBy(qualifier));
      } else if (!anyHas(needs, qualifier) && !needs.stream().allMatch(Need::isQualified)) {
        throw new Unusable(
            Site.name(executable) + " has " + name(qualifier) + ", but takes several parameters.",
            "Move it to the parameter that it is for.");
      }
    }
    return needs;
  }

  private static Need withProperty(Need need, String name, List<Stray> strays) throws Unusable {
    Need found = need;
    for (int i = 0; !need.isQualified() && i < strays.size(); i++) {
      Stray stray = strays.get(i);
      if (property(name).equals(stray.property())) {
        if (found.isQualified() && !found.has(stray.qualifier())) {
          throw new Unusable(
              "There is more than one qualifier for " + need.site() + ".", "Keep one of them.");
        }
        found = found.qualifiedBy(stray.qualifier());
      }
    }
    return found;
  }

  /** A field is likely set by the constructor if a parameter of its type has no other field. */
  private void refuseIfLikelyMeant(Stray stray, List<Need> needs, List<@Nullable String> names)
      throws Unusable {
    Map<String, Field> fields = new HashMap<>();
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !isInjected(field)) {
        fields.put(property(field.getName()), field);
      }
    }
    Field meant = fields.get(stray.property());
    if (meant == null || Types.hasVariable(owner.memberType(meant.getGenericType()))) {
      return;
    }
    Key<?> plain = Key.of(owner.memberType(meant.getGenericType()));
    for (Stray other : strays) {
      fields.remove(other.property());
    }
    fields.values().removeIf(field -> !field.getGenericType().equals(meant.getGenericType()));
    if (Modifier.isFinal(meant.getModifiers()) && names.contains(null)) {
      fields.values().removeIf(field -> !Modifier.isFinal(field.getModifiers()));
    }
    int spare = -fields.size();
    for (int i = 0; i < needs.size(); i++) {
      String name = names.get(i);
      boolean fits = needs.get(i).key().equals(plain) && needs.get(i).assisted() == null;
      if (fits && (name == null ? ++spare > 0 : !fields.containsKey(property(name)))) {
        throw new Unusable(
            Site.name(meant)
                + " has "
                + name(stray.qualifier())
                + ", but "
                + needs.get(i).site()
                + " has no qualifier.",
            "Put it on the parameter; with Lombok, add it to lombok.copyableAnnotations. Or give"
                + " both one name, and compile with -parameters.");
      }
    }
  }

  private boolean isInjected(Field field) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getParameterCount() == 1
          && Mark.INJECT.isSpeltOn(method)
          && property(method.getName()).equals(property(field.getName()))) {
        return true;
      }
    }
    return Mark.INJECT.isSpeltOn(field);
  }

  private List<@Nullable String> parameterNames(Constructor<?> constructor) {
    List<@Nullable String> names = new ArrayList<>();
    RecordComponent[] components = type.getRecordComponents();
    if (components != null
        && Arrays.equals(
            constructor.getParameterTypes(),
            Arrays.stream(components).map(RecordComponent::getType).toArray())) {
      Arrays.stream(components).forEach(component -> names.add(component.getName()));
      return names;
    }
    for (Parameter parameter : constructor.getParameters()) {
      names.add(parameter.isNamePresent() ? parameter.getName() : null);
    }
    return names;
  }

  /** Tells whether one of some injection points has a qualifier. */
  public static boolean anyHas(List<Need> needs, Annotation qualifier) {
    return needs.stream().anyMatch(need -> need.has(qualifier));
  }

  private static String name(Annotation qualifier) {
    return Qualifiers.name(Qualifiers.of(qualifier));
  }
}
