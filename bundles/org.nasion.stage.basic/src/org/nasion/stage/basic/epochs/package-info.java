/** Cutting trials, and averaging them. */
@NullMarked
package org.nasion.stage.basic.epochs;

import org.jspecify.annotations.NullMarked;
