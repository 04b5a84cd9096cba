/** MATLAB containers, for the formats that use them. */
@NullMarked
package org.nasion.format.mat;

import org.jspecify.annotations.NullMarked;
