/** JSON sidecars, for the formats that use them. */
@NullMarked
package org.nasion.format.json;

import org.jspecify.annotations.NullMarked;
