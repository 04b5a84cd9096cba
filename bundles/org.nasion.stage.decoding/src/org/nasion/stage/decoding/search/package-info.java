/** The search for the window of a trial that is best decoded. */
@NullMarked
package org.nasion.stage.decoding.search;

import org.jspecify.annotations.NullMarked;
