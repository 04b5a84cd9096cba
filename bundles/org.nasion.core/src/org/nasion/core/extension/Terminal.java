package org.nasion.core.extension;

import java.io.PrintStream;

/**
 * Where a command works.
 *
 * @param out for results
 * @param err for progress and warnings
 * @param interactive true if a person is watching {@code err}
 */
public record Terminal(PrintStream out, PrintStream err, boolean interactive, Catalog catalog) {}
