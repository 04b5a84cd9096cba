/** Pop and drift correction by HEAR. */
@NullMarked
package org.nasion.stage.hear;

import org.jspecify.annotations.NullMarked;
