/** Wiring a study's steps to their stages, settings and inputs. */
@NullMarked
package org.nasion.engine.plan;

import org.jspecify.annotations.NullMarked;
