/** The everyday steps. */
@NullMarked
package org.nasion.stage.basic;

import org.jspecify.annotations.NullMarked;
