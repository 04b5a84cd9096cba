package org.nasion.ui;

import java.util.Optional;
import org.nasion.core.data.Signal;
import org.nasion.core.stage.Result;
import org.nasion.engine.StepInfo;
import org.nasion.engine.StepView;

/**
 * A step with its data, for a view to show.
 *
 * @param recording its id, or {@link Study#GROUP}
 * @param samplesKey stays the same for as long as the step's samples do, whatever else is edited
 */
public record Shown(String recording, StepInfo step, StepView view, String samplesKey) {
  public Place place() {
    return new Place(recording, step.id());
  }

  public Result result() {
    return view.result();
  }

  /** The recording, epochs or averages that it gave. */
  public Optional<Signal> signal() {
    return result().find(Signal.class);
  }
}
