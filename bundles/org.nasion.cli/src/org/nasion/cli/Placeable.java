package org.nasion.cli;

/** A command that can run elsewhere, and so takes the options of the place that it names. */
interface Placeable {
  Work work();
}
