/** FieldTrip data structures. */
@NullMarked
package org.nasion.format.fieldtrip;

import org.jspecify.annotations.NullMarked;
