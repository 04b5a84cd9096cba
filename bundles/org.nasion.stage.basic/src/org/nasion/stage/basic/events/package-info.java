/** Steps that make, change and annotate events. */
@NullMarked
package org.nasion.stage.basic.events;

import org.jspecify.annotations.NullMarked;
