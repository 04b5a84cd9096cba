/** XDF files. */
@NullMarked
package org.nasion.format.xdf;

import org.jspecify.annotations.NullMarked;
