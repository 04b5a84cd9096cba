/** Velocities, and a lower rate that leaves a path as it was. */
@NullMarked
package org.nasion.stage.kinematics;

import org.jspecify.annotations.NullMarked;
