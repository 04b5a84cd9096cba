package org.nasion.decoder.networks;

import org.nasion.core.extension.About;

/** A network of gated recurrent units. */
@About(
    summary = "Gated recurrent units, for classes or paths.",
    topic = "Networks",
    details =
        "One layer of gated recurrent units, which starts each window at rest."
            + NetworkDecoder.SHARED)
public final class Gru extends NetworkDecoder {
  public Gru() {
    super(Layer.GRU);
  }
}
