package org.nasion.core.settings;

/** Something wrong on a line of a study; line 0 is the study as a whole. */
public record Mistake(int line, String message) {}
