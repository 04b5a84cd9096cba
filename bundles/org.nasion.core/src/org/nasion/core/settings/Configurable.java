package org.nasion.core.settings;

/**
 * An extension with settings.
 *
 * @param <S> a public record whose components are each a {@link Setting}
 */
public interface Configurable<S extends Record> {
  /** The record that the class names as {@code S}. */
  @SuppressWarnings("unchecked") // The argument is read from this very class's signature.
  default Class<S> settingsType() {
    return (Class<S>) Generics.argument(getClass(), Configurable.class, 0);
  }
}
