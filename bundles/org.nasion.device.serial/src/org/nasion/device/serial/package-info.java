/** Serial ports, and a plain trigger box. */
@NullMarked
package org.nasion.device.serial;

import org.jspecify.annotations.NullMarked;
