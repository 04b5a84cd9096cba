/** HDF5 containers, for the formats that use them. */
@NullMarked
package org.nasion.format.hdf5;

import org.jspecify.annotations.NullMarked;
