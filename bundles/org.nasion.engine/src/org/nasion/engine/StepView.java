package org.nasion.engine;

import java.util.List;
import java.util.Optional;
import org.nasion.core.data.Data;
import org.nasion.core.stage.Result;

/**
 * A step's data, to look at.
 *
 * @param input what it took; none for reading and for a source
 * @param result what it gave, with the edits applied
 */
public record StepView(Optional<Data> input, Result result, List<String> warnings) {}
