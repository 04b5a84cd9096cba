/**
 * The workbench's state, which all perspectives share, and the base of the views that follow it.
 */
@NullMarked
package org.nasion.ui;

import org.jspecify.annotations.NullMarked;
