/** Lab Streaming Layer. */
@NullMarked
package org.nasion.device.lsl;

import org.jspecify.annotations.NullMarked;
