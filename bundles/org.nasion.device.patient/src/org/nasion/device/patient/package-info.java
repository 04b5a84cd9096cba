/** A simulated patient. */
@NullMarked
package org.nasion.device.patient;

import org.jspecify.annotations.NullMarked;
