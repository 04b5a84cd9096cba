/** Convolutional and recurrent networks. */
@NullMarked
package org.nasion.decoder.networks;

import org.jspecify.annotations.NullMarked;
