/** Example: readiness potentials. */
@NullMarked
package org.nasion.example.readiness;

import org.jspecify.annotations.NullMarked;
