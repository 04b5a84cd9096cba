/** JMH benchmarks of the kernels, which {@code ./build benchmark} runs. None of them ships. */
@NullMarked
package org.nasion.benchmarks;

import org.jspecify.annotations.NullMarked;
