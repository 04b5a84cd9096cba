/** What is installed: the product's bundles, and the user's own. */
@NullMarked
package org.nasion.plugins.store;

import org.jspecify.annotations.NullMarked;
