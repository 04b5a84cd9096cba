/** NIRx folders. */
@NullMarked
package org.nasion.format.nirx;

import org.jspecify.annotations.NullMarked;
