/** Finding what is installed, and the extension points that have no package of their own. */
@NullMarked
package org.nasion.core.extension;

import org.jspecify.annotations.NullMarked;
