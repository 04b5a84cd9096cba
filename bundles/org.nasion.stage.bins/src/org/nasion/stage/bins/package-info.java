/** Bins from ERPLAB's descriptor files. */
@NullMarked
package org.nasion.stage.bins;

import org.jspecify.annotations.NullMarked;
