/** What several stages share. */
@NullMarked
package org.nasion.methods;

import org.jspecify.annotations.NullMarked;
