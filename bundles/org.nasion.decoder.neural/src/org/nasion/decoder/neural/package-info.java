/** The extreme learning machine and the multilayer perceptron. */
@NullMarked
package org.nasion.decoder.neural;

import org.jspecify.annotations.NullMarked;
