/** The search for independent sources in whitened samples. */
@NullMarked
package org.nasion.stage.ica.solve;

import org.jspecify.annotations.NullMarked;
