/** Replaying what a person decided by eye. */
@NullMarked
package org.nasion.engine.edit;

import org.jspecify.annotations.NullMarked;
