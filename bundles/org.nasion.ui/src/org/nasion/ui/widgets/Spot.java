package org.nasion.ui.widgets;

import org.nasion.core.figure.Panel;

/**
 * A point of a figure, in the units of its panel's axes. On bars and on axes of categories a value
 * is the category's place, from 0.
 *
 * @param index of the panel in its figure
 * @param panel that panel, or in a scalp layout the small plot, whose title is its channel
 */
public record Spot(int index, Panel panel, double x, double y) {}
