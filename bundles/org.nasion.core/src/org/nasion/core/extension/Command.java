package org.nasion.core.extension;

/**
 * A word after {@code nasion}, on the {@code org.nasion.core.commands} extension point. Its options
 * are fields with picocli's annotations, and its help comes from {@link About}.
 */
public interface Command {
  /** Gives the exit status. An {@link org.nasion.core.InputException} is shown, and gives 2. */
  int run(Terminal terminal);
}
