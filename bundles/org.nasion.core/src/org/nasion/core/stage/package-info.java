/** What a processing stage implements, is given, and gives back. */
@NullMarked
package org.nasion.core.stage;

import org.jspecify.annotations.NullMarked;
