/** fNIRS: from light to haemoglobin. */
@NullMarked
package org.nasion.stage.nirs;

import org.jspecify.annotations.NullMarked;
