/** Group statistics. */
@NullMarked
package org.nasion.stage.statistics;

import org.jspecify.annotations.NullMarked;
