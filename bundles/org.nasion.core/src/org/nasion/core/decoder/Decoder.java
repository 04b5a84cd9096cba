package org.nasion.core.decoder;

import java.util.List;
import org.nasion.core.settings.Configurable;

/**
 * A model family, on the {@code org.nasion.core.decoders} extension point. It implements one or
 * more of the interfaces that extend this one, and has no state.
 */
public interface Decoder<S extends Record> extends Configurable<S> {
  /** The name of a model's text, if it has one, whose lines the stage shows as warnings. */
  String NOTES = "notes";

  /**
   * The settings that a stage tries, inside the training set, when it is asked to tune. Of equally
   * good ones it takes the first.
   */
  default List<S> grid(S settings) {
    return List.of(settings);
  }
}
