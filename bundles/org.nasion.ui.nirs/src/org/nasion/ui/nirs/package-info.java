/** The fNIRS perspective. */
@NullMarked
package org.nasion.ui.nirs;

import org.jspecify.annotations.NullMarked;
