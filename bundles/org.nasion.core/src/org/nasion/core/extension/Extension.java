package org.nasion.core.extension;

import java.util.function.Supplier;
import org.nasion.core.InputException;

/**
 * One installed entry of an extension point, whose class is loaded only when it is asked for.
 *
 * @param bundle its bundle's symbolic name
 * @param fingerprint changes whenever the code of that bundle, or of one that it needs, does
 * @param loader throws {@link InputException} if the plug-in is broken
 */
public record Extension(
    Point point,
    String name,
    String bundle,
    String version,
    Supplier<String> fingerprint,
    Supplier<Class<?>> loader) {
  /** A new instance, as the interface of its extension point. */
  public <T> T create(Class<T> type) {
    try {
      return type.cast(loader.get().getConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      throw broken(String.valueOf(e.getCause() == null ? e : e.getCause()));
    }
  }

  public About about() {
    About about = loader.get().getAnnotation(About.class);
    if (about == null) {
      throw broken("its class lacks @About");
    }
    return about;
  }

  /** The error to show when the plug-in is at fault. */
  public InputException broken(String why) {
    return new InputException(
        "the "
            + point.element()
            + " \""
            + name
            + "\" of plug-in "
            + bundle
            + " is broken ("
            + why
            + "); rebuild or remove that plug-in");
  }
}
