package org.nasion.core.stage;

import java.util.function.Function;
import org.nasion.core.data.Data;
import org.nasion.core.data.Epochs;

/**
 * The steps that adapted themselves to a stage's input, which a surrogate, a bootstrap or a test
 * must repeat.
 *
 * @param origin the epochs before the first such step
 * @param repeat runs those steps on other epochs, and gives what the stage's input would have been;
 *     safe from any thread
 */
public record Chain(Epochs origin, Function<Epochs, Data> repeat) {}
