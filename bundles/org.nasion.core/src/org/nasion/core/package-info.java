/** What every bundle shares: the error for wrong input, names, numbers and whole files. */
@NullMarked
package org.nasion.core;

import org.jspecify.annotations.NullMarked;
