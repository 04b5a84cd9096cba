/** Finds where bursts of muscle activity begin. */
@NullMarked
package org.nasion.stage.basic.emg;

import org.jspecify.annotations.NullMarked;
