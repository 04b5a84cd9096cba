/** Text files and tables as people save them, and the text form of tables and models. */
@NullMarked
package org.nasion.core.text;

import org.jspecify.annotations.NullMarked;
