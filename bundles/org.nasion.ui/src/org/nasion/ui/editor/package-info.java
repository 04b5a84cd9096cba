/** The study editor: its steps with their forms, its other keys, and its text. */
@NullMarked
package org.nasion.ui.editor;

import org.jspecify.annotations.NullMarked;
