/** Classifiers and regressors, which any decoding stage can use. */
@NullMarked
package org.nasion.core.decoder;

import org.jspecify.annotations.NullMarked;
