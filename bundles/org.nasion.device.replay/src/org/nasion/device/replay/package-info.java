/** Replay of a recording. */
@NullMarked
package org.nasion.device.replay;

import org.jspecify.annotations.NullMarked;
