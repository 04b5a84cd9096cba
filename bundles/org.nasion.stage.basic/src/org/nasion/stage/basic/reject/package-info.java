/** Rejection of epochs by rule. */
@NullMarked
package org.nasion.stage.basic.reject;

import org.jspecify.annotations.NullMarked;
