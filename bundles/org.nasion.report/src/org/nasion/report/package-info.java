/** Nasion figures and reports. */
@NullMarked
package org.nasion.report;

import org.jspecify.annotations.NullMarked;
