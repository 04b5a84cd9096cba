/** The command devices. */
@NullMarked
package org.nasion.cli.devices;

import org.jspecify.annotations.NullMarked;
