/** The commands info and convert. */
@NullMarked
package org.nasion.cli.files;

import org.jspecify.annotations.NullMarked;
