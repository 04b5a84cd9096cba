/** Steps that change a signal's frequencies or its rate. */
@NullMarked
package org.nasion.stage.basic.filter;

import org.jspecify.annotations.NullMarked;
