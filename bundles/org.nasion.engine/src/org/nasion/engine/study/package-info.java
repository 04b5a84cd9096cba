/** The text of a study: its YAML, its top-level keys and its steps as they are written. */
@NullMarked
package org.nasion.engine.study;

import org.jspecify.annotations.NullMarked;
