/** What fNIRS stages and live displays share. */
@NullMarked
package org.nasion.methods.nirs;

import org.jspecify.annotations.NullMarked;
