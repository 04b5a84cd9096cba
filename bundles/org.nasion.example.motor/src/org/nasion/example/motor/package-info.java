/**
 * The example in which a robot arm's target and path are decoded from the EEG of people who watch
 * it.
 */
@NullMarked
package org.nasion.example.motor;

import org.jspecify.annotations.NullMarked;
