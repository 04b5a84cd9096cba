/** Order statistics of many columns at once. */
@NullMarked
package org.nasion.numerics.order;

import org.jspecify.annotations.NullMarked;
