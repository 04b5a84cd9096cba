/** What every stage, format, decoder and device must pass. */
@NullMarked
package org.nasion.testkit;

import org.jspecify.annotations.NullMarked;
