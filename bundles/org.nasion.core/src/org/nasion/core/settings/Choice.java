package org.nasion.core.settings;

/** A name with settings of its own, written {@code lda} or {@code {csp: {components: 4}}}. */
public record Choice(String name, Node settings) {
  public static Choice of(String name) {
    return new Choice(name, Node.EMPTY);
  }

  /** Its settings as a record; call it while describing, so that mistakes are found early. */
  public <S extends Record> S bind(Class<S> type) {
    return Binder.bind(type, settings);
  }

  @Override
  public String toString() {
    return settings instanceof Node.Mapping given && given.entries().isEmpty()
        ? name
        : name + " " + settings;
  }
}
