/** Nasion plug-in installer and scaffolds. */
@NullMarked
package org.nasion.plugins;

import org.jspecify.annotations.NullMarked;
