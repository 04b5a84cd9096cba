/** EEGLAB data sets. */
@NullMarked
package org.nasion.format.eeglab;

import org.jspecify.annotations.NullMarked;
