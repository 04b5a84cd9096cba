/** The Evoked perspective. */
@NullMarked
package org.nasion.ui.evoked;

import org.jspecify.annotations.NullMarked;
