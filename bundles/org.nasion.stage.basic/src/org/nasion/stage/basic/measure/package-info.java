/** Amplitudes, areas and latencies of waves. */
@NullMarked
package org.nasion.stage.basic.measure;

import org.jspecify.annotations.NullMarked;
