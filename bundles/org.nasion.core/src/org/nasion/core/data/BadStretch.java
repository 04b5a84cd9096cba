package org.nasion.core.data;

/** A stretch that no epoch may touch and no model should learn from. */
public record BadStretch(Window window, String why) {}
