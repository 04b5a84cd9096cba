/** The sentences of yes/no communication, and what in them can give their answer away. */
@NullMarked
package org.nasion.methods.questions;

import org.jspecify.annotations.NullMarked;
