/** The Decoding perspective: the window search, classes, paths, and maps over time. */
@NullMarked
package org.nasion.ui.decoding;

import org.jspecify.annotations.NullMarked;
