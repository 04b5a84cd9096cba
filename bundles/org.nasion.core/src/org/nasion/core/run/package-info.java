/** The record of a run, which the engine makes and the report and the workbench show. */
@NullMarked
package org.nasion.core.run;

import org.jspecify.annotations.NullMarked;
