/** Electrodes as points on the head: spherical splines and nearest neighbours. */
@NullMarked
package org.nasion.methods.spline;

import org.jspecify.annotations.NullMarked;
