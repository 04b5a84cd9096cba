/** The two-person stimulation box. */
@NullMarked
package org.nasion.device.stimulator;

import org.jspecify.annotations.NullMarked;
