/** Example: yes/no communication. */
@NullMarked
package org.nasion.example.yesno;

import org.jspecify.annotations.NullMarked;
