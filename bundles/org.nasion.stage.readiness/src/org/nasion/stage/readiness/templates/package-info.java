/** Tells which task a person's readiness potential resembles, by a group's templates. */
@NullMarked
package org.nasion.stage.readiness.templates;

import org.jspecify.annotations.NullMarked;
