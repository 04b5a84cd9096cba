package org.nasion.decoder.networks;

import org.nasion.core.extension.About;

/** A convolutional network. */
@About(
    summary = "A convolutional network, for classes or paths.",
    topic = "Networks",
    details =
        "Two convolutions over time, five samples long and across all channels, with exponential linear units."
            + NetworkDecoder.SHARED)
public final class Cnn extends NetworkDecoder {
  public Cnn() {
    super(Layer.CNN);
  }
}
