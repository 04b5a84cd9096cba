/** A person who watches a robot arm reach for targets. */
@NullMarked
package org.nasion.simulator.motor;

import org.jspecify.annotations.NullMarked;
