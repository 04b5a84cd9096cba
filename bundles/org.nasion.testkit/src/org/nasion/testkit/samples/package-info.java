/** Inputs for Nasion's own tests, which are no part of the API. */
@NullMarked
package org.nasion.testkit.samples;

import org.jspecify.annotations.NullMarked;
