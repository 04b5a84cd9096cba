/** Partial least squares, alone and before an unscented Kalman filter. */
@NullMarked
package org.nasion.decoder.pls;

import org.jspecify.annotations.NullMarked;
