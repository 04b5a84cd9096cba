/** Opens devices, watches their signals, and records them. */
@NullMarked
package org.nasion.session.live;

import org.jspecify.annotations.NullMarked;
