/** EDF and BDF files. */
@NullMarked
package org.nasion.format.edf;

import org.jspecify.annotations.NullMarked;
