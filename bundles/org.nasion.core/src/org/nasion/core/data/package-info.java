/**
 * The data that flow through a study. All are immutable, and arrays handed to them must not change
 * afterwards. Times are in s, rates in Hz, voltages in µV and concentrations in µM. Indices count
 * from 0; numbers that a user sees count from 1. A value that does not exist is NaN.
 */
@NullMarked
package org.nasion.core.data;

import org.jspecify.annotations.NullMarked;
