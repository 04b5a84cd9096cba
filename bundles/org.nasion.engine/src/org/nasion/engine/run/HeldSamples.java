package org.nasion.engine.run;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.nasion.core.data.Block;
import org.nasion.core.data.Data;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;

/** Keeps small recordings in memory, so that an audit's runs need not filter them again. */
final class HeldSamples implements UnaryOperator<Data> {
  /** 160 MB as floats, for one recording's streams together. */
  private static final long MOST_VALUES = 40_000_000;

  private final Map<Samples, Samples> held = new IdentityHashMap<>();
  private long values;

  @Override
  public synchronized Data apply(Data data) {
    if (!(data instanceof Recording recording) || recording.streams().isEmpty()) {
      return data;
    }
    SignalStream stream = recording.stream();
    long size = stream.length() * stream.channels().size();
    if (!held.containsKey(stream.samples()) && values + size <= MOST_VALUES) {
      Block all = new Block(stream.channels().size(), (int) stream.length());
      stream.scan((start, block) -> all.paste((int) start, block, 0, block.length()));
      held.put(stream.samples(), Samples.of(all));
      values += size;
    }
    return recording.withStream(
        stream.withSamples(
            stream.channels(),
            stream.timeline(),
            held.getOrDefault(stream.samples(), stream.samples())));
  }

  synchronized void clear() {
    held.clear();
    values = 0;
  }
}
