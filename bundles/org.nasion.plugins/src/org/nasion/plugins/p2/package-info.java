/** Reading repositories and working out what a plug-in needs, with Equinox p2. */
@NullMarked
package org.nasion.plugins.p2;

import org.jspecify.annotations.NullMarked;
