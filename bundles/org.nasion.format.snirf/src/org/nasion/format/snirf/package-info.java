/** SNIRF files. */
@NullMarked
package org.nasion.format.snirf;

import org.jspecify.annotations.NullMarked;
