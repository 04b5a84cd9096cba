/** Decoding continuous outputs, such as the path of an arm, sample by sample. */
@NullMarked
package org.nasion.stage.decoding.regress;

import org.jspecify.annotations.NullMarked;
