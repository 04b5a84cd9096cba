/** Runs a study on a Slurm cluster. */
@NullMarked
package org.nasion.slurm;

import org.jspecify.annotations.NullMarked;
