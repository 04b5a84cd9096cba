package org.nasion.core.provenance;

/** An effect, with the name of the stage that had it. */
public record Treatment(String stage, Effect effect) {}
