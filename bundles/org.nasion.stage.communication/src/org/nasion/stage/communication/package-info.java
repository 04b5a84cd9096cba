/** Yes/no communication. */
@NullMarked
package org.nasion.stage.communication;

import org.jspecify.annotations.NullMarked;
