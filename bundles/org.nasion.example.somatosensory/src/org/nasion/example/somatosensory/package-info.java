/** The example somatosensory. */
@NullMarked
package org.nasion.example.somatosensory;

import org.jspecify.annotations.NullMarked;
