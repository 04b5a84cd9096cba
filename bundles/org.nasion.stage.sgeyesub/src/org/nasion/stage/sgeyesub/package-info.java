/** Eye correction by SGEYESUB. */
@NullMarked
package org.nasion.stage.sgeyesub;

import org.jspecify.annotations.NullMarked;
