/** Drivers of amplifiers, stimulators and trigger boxes. */
@NullMarked
package org.nasion.core.device;

import org.jspecify.annotations.NullMarked;
