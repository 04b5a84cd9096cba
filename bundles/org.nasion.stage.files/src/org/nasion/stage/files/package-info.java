/** Stages that export data and merge streams. */
@NullMarked
package org.nasion.stage.files;

import org.jspecify.annotations.NullMarked;
