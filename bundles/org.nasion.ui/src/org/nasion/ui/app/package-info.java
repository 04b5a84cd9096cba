/** The application: its window, menus and first perspectives. */
@NullMarked
package org.nasion.ui.app;

import org.jspecify.annotations.NullMarked;
