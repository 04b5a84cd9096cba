/** A lab's plug-in project: writing a new one, and building it with nothing but the product. */
@NullMarked
package org.nasion.plugins.project;

import org.jspecify.annotations.NullMarked;
