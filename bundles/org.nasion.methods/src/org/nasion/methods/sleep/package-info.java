/** The sign of sleep that offline stages and live displays share. */
@NullMarked
package org.nasion.methods.sleep;

import org.jspecify.annotations.NullMarked;
