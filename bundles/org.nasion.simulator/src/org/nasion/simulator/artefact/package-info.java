/** What spoils a recording: eyes, muscles, the heart, the mains and failing electrodes. */
@NullMarked
package org.nasion.simulator.artefact;

import org.jspecify.annotations.NullMarked;
