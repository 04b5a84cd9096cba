/** ERPLAB averages. */
@NullMarked
package org.nasion.format.erplab;

import org.jspecify.annotations.NullMarked;
