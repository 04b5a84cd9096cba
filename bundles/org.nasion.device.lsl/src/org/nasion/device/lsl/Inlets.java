package org.nasion.device.lsl;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nasion.core.device.Bench;
import org.nasion.core.device.Feed;

/** The streams that are being received. */
final class Inlets implements Feed {
  private final List<Inlet> signals = new ArrayList<>();
  private final List<Inlet> markers = new ArrayList<>();
  private final double offset;

  Inlets(List<MemorySegment> infos, Bench bench) {
    offset = Library.get().offsetTo(bench);
    try {
      for (MemorySegment info : infos) {
        Inlet inlet = new Inlet(info);
        (inlet.isSignal() ? signals : markers).add(inlet);
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public List<Feed.Source> streams() {
    return signals.stream().map(Inlet::source).toList();
  }

  @Override
  public boolean deliver(Receiver receiver) {
    for (int stream = 0; stream < signals.size(); stream++) {
      signals.get(stream).pullSamples(stream, offset, receiver);
    }
    markers.forEach(inlet -> inlet.pullEvents(offset, receiver));
    return true;
  }

  @Override
  public void close() {
    Stream.concat(signals.stream(), markers.stream()).forEach(Inlet::close);
    signals.clear();
    markers.clear();
  }
}
