/** Random forests and boosted trees. */
@NullMarked
package org.nasion.decoder.trees;

import org.jspecify.annotations.NullMarked;
