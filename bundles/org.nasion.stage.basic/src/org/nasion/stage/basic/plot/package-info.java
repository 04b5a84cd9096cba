/** Figures of averages, trials and tables. */
@NullMarked
package org.nasion.stage.basic.plot;

import org.jspecify.annotations.NullMarked;
