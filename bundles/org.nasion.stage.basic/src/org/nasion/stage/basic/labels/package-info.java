/** Events that take their labels from other events. */
@NullMarked
package org.nasion.stage.basic.labels;

import org.jspecify.annotations.NullMarked;
