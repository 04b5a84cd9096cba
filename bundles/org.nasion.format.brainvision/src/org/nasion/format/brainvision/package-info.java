/** BrainVision files. */
@NullMarked
package org.nasion.format.brainvision;

import org.jspecify.annotations.NullMarked;
