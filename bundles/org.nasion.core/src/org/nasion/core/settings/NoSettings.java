package org.nasion.core.settings;

/** The settings of an extension that has none. */
public record NoSettings() {}
