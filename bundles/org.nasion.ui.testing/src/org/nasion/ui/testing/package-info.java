/** Drives the workbench's real window in tests. */
@NullMarked
package org.nasion.ui.testing;

import org.jspecify.annotations.NullMarked;
