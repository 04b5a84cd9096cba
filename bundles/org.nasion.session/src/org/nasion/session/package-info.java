/** Live recording and yes/no sessions. */
@NullMarked
package org.nasion.session;

import org.jspecify.annotations.NullMarked;
