/** Support vector machines with a linear or a Gaussian kernel. */
@NullMarked
package org.nasion.decoder.svm;

import org.jspecify.annotations.NullMarked;
