/** How power and phase change over the course of a trial. */
@NullMarked
package org.nasion.stage.timefrequency;

import org.jspecify.annotations.NullMarked;
