package org.nasion.decoder.networks;

import org.nasion.core.extension.About;

/** A bidirectional long short-term memory. */
@About(
    summary = "A bidirectional LSTM, for classes or paths.",
    topic = "Networks",
    details =
        "One long short-term memory runs forwards through the window, and one backwards. In regression the window ends at the present sample, so it never sees the future."
            + NetworkDecoder.SHARED)
public final class BiLstm extends NetworkDecoder {
  public BiLstm() {
    super(Layer.BILSTM);
  }
}
