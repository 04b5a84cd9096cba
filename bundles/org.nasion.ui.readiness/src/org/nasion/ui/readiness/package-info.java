/** The Readiness perspective. */
@NullMarked
package org.nasion.ui.readiness;

import org.jspecify.annotations.NullMarked;
