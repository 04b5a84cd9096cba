/** The Session perspective. */
@NullMarked
package org.nasion.ui.session;

import org.jspecify.annotations.NullMarked;
