package org.nasion.core.stage;

import org.nasion.core.data.Data;

/** A stage that reads no sample until its output is read, so that running it describes it. */
public interface LazyStage<S extends Record, I extends Data> extends Stage<S, I> {
  @Override
  default Result describe(S settings, I input, Context context) {
    return run(settings, input, context);
  }
}
