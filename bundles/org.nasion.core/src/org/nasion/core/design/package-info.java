/** Which trials or rows are independent of each other, for every split, shuffle and bootstrap. */
@NullMarked
package org.nasion.core.design;

import org.jspecify.annotations.NullMarked;
