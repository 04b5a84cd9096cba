package org.nasion.engine.audit;

import org.nasion.core.data.Data;
import org.nasion.core.provenance.Provenance;
import org.nasion.core.stage.Result;
import org.nasion.engine.plan.Step;

/** What an audit changes in one run of a recording's steps, or of the group's. */
public interface Tampering {
  /** True if it changes what the step takes or gives. */
  boolean touches(Step step);

  /** The input of a step that it touches. */
  default Data before(Step step, Data input) {
    return input;
  }

  /** The provenance of that input. */
  default Provenance before(Step step, Provenance provenance) {
    return provenance;
  }

  /** The result of a step that it touches. */
  default Result after(Step step, Result result) {
    return result;
  }
}
