/** Tests, effect sizes and corrections, on plain arrays. */
@NullMarked
package org.nasion.methods.statistics;

import org.jspecify.annotations.NullMarked;
