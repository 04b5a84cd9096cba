/** Forms that are made from the declarations of settings. */
@NullMarked
package org.nasion.ui.form;

import org.jspecify.annotations.NullMarked;
