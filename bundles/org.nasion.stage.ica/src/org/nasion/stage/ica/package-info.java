/** Independent component analysis. */
@NullMarked
package org.nasion.stage.ica;

import org.jspecify.annotations.NullMarked;
