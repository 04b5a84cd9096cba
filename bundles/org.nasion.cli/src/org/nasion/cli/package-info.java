/** The nasion command. */
@NullMarked
package org.nasion.cli;

import org.jspecify.annotations.NullMarked;
