/** Steps that choose, name, reference and combine channels. */
@NullMarked
package org.nasion.stage.basic.channels;

import org.jspecify.annotations.NullMarked;
