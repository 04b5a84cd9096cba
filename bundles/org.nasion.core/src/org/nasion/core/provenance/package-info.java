/** What was done to data, what a claim about them presumes, and who the people behind them are. */
@NullMarked
package org.nasion.core.provenance;

import org.jspecify.annotations.NullMarked;
