/** FIF, the format of Neuromag's devices and of MNE-Python. */
@NullMarked
package org.nasion.format.fif;

import org.jspecify.annotations.NullMarked;
