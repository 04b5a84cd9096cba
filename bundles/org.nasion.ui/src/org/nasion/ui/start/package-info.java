/** Getting started: the welcome page, and opening or making a study. */
@NullMarked
package org.nasion.ui.start;

import org.jspecify.annotations.NullMarked;
