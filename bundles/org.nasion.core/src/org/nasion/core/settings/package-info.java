/** Settings: their declaration on a record, and how a study's text becomes that record. */
@NullMarked
package org.nasion.core.settings;

import org.jspecify.annotations.NullMarked;
