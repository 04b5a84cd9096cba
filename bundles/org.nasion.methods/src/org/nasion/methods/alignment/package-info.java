/**
 * What the stages that compensate latency jitter share: cross-correlation, surrogates and figures.
 */
@NullMarked
package org.nasion.methods.alignment;

import org.jspecify.annotations.NullMarked;
