package org.nasion.ui;

import org.nasion.core.figure.Figure;

/** A figure of a step's work in progress. */
public record Interim(Place place, Figure figure) {}
