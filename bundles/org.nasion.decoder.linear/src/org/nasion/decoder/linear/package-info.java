/** Discriminant analysis, logistic regression and least squares. */
@NullMarked
package org.nasion.decoder.linear;

import org.jspecify.annotations.NullMarked;
