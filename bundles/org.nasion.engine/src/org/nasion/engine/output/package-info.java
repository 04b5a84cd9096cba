/** The one gate through which the files of a study's results are written and removed. */
@NullMarked
package org.nasion.engine.output;

import org.jspecify.annotations.NullMarked;
