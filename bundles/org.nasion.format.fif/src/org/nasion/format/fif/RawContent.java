package org.nasion.format.fif;

import java.io.IOException;
import java.util.List;
import org.nasion.core.InputException;
import org.nasion.core.data.Event;
import org.nasion.core.data.SignalStream;
import org.nasion.core.format.Export;
import org.nasion.format.fif.Codes.Blocks;
import org.nasion.format.fif.Codes.Tags;

/** A continuous recording, in buffers of about a second, with its events as annotations. */
final class RawContent implements Content {
  private static final int LEAST_SAMPLES_IN_BUFFER = 100;
  private static final int MOST_VALUES_IN_BUFFER = 1 << 20;

  private final SignalStream stream;
  private final List<Event> annotations;
  private final int step;

  RawContent(Export export) {
    stream = export.stream();
    if (stream.length() > Integer.MAX_VALUE) {
      throw new InputException(
          "FIF holds at most "
              + Integer.MAX_VALUE
              + " samples of a channel; crop or resample the recording first");
    }
    step =
        (int)
            Math.min(
                Math.max(LEAST_SAMPLES_IN_BUFFER, stream.rate()),
                (double) MOST_VALUES_IN_BUFFER / stream.channels().size());
    annotations = export.annotations();
  }

  @Override
  public String suffix() {
    return "_raw";
  }

  @Override
  public int items() {
    return (int) Math.ceilDiv(stream.length(), step);
  }

  @Override
  public long itemBytes() {
    return Tag.HEADER_BYTES + (long) Float.BYTES * step * stream.channels().size();
  }

  @Override
  public void write(TagWriter out, int start, int end, Links links) throws IOException {
    Annotations.write(annotations, out);
    out.start(Blocks.RAW);
    out.ints(Tags.FIRST_SAMPLE, start * step);
    for (long first = (long) start * step; first < (long) end * step; first += step) {
      out.samples(stream.read(first, (int) Math.min(step, stream.length() - first)));
    }
    links.write();
    out.end(Blocks.RAW);
  }
}
