/** BIDS folders. */
@NullMarked
package org.nasion.format.bids;

import org.jspecify.annotations.NullMarked;
