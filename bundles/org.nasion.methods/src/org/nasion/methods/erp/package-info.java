/** Averaging, baselines, measures and figures of event-related waves. */
@NullMarked
package org.nasion.methods.erp;

import org.jspecify.annotations.NullMarked;
