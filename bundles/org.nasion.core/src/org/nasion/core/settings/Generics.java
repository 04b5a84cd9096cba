package org.nasion.core.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the type arguments in a class's signature. */
public final class Generics {
  private Generics() {}

  /** The class that {@code type} gives, directly or not, for a parameter of {@code generic}. */
  public static Class<?> argument(Class<?> type, Class<?> generic, int index) {
    Map<Type, Type> given = new HashMap<>();
    gather(type, given);
    Type found = generic.getTypeParameters()[index];
    while (given.containsKey(found)) {
      found = given.get(found);
    }
    if (found instanceof Class<?> plain) {
      return plain;
    }
    throw new IllegalArgumentException(
        type.getName() + " must name the type arguments of " + generic.getSimpleName());
  }

  private static void gather(@Nullable Type type, Map<Type, Type> given) {
    if (type instanceof ParameterizedType applied) {
      Class<?> raw = (Class<?>) applied.getRawType();
      for (int i = 0; i < raw.getTypeParameters().length; i++) {
        given.put(raw.getTypeParameters()[i], applied.getActualTypeArguments()[i]);
      }
      gather(raw, given);
    } else if (type instanceof Class<?> plain) {
      gather(plain.getGenericSuperclass(), given);
      Arrays.stream(plain.getGenericInterfaces()).forEach(parent -> gather(parent, given));
    }
  }
}
