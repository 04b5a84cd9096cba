/** The Plug-ins dialog. */
@NullMarked
package org.nasion.ui.plugins;

import org.jspecify.annotations.NullMarked;
