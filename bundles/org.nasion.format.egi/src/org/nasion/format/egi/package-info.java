/** EGI Net Station recordings. */
@NullMarked
package org.nasion.format.egi;

import org.jspecify.annotations.NullMarked;
