package dev.tenure.internal.make;

import dev.tenure.Key;
import dev.tenure.internal.reflect.Qualifiers;
import dev.tenure.internal.reflect.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** An injection point: the key that it asks for, and where it is. */
public record Need(Key<?> key, Site site) {
  /** Reads all parameters of a member of {@code owner}'s class. */
  public static List<Need> ofParameters(Executable executable, Key<?> owner) throws Unusable {
    Type[] types = executable.getGenericParameterTypes();
    Annotation[][] annotations = executable.getParameterAnnotations();
    List<Need> needs = new ArrayList<>(types.length);
    for (int i = 0; i < types.length; i++) {
      needs.add(of(owner.memberType(types[i]), annotations[i], Site.parameter(i, "", executable)));
    }
    return needs;
  }

  public static Need ofParameter(Executable executable, int position, Key<?> owner)
      throws Unusable {
    return of(
        owner.memberType(executable.getGenericParameterTypes()[position]),
        executable.getParameterAnnotations()[position],
        Site.parameter(position, "", executable));
  }

  static Need ofField(Field field, Key<?> owner) throws Unusable {
    return of(
        owner.memberType(field.getGenericType()), field.getAnnotations(), Site.of("field ", field));
  }

  public static Need of(Type type, Annotation[] annotations, Site site) throws Unusable {
    if (Types.hasVariable(type)) {
      throw new Unusable(
          "The type "
              + Types.name(type)
              + " of "
              + site
              + " has a type variable that nothing determines.",
          "Use a key with the full type, such as new Key<Repo<User>>() {}.");
    }
    Key<?> key = Key.of(type);
    for (Annotation annotation : annotations) {
      Class<? extends Annotation> kind = annotation.annotationType();
      if (Qualifiers.isQualifier(kind)) {
        if (key.qualifierType().isPresent()) {
          throw new Unusable(
              "There is more than one qualifier on " + site + ".", "Keep one of them.");
        }
        key = key.qualifiedBy(annotation);
      } else if (kind.getName().equals("javax.inject.Named")
          || kind.getName().equals("com.google.inject.name.Named")) {
        throw new Unusable(
            "There is @" + kind.getName() + " on " + site + ", which Tenure does not read.",
            "Import jakarta.inject.Named instead.");
      }
    }
    return new Need(key, site);
  }
}
