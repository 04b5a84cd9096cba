/** Steps that keep a part of the data. */
@NullMarked
package org.nasion.stage.basic.select;

import org.jspecify.annotations.NullMarked;
