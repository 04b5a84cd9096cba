package org.nasion.format.gdf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Position;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.format.Format;
import org.nasion.core.format.NamedPositions;
import org.nasion.core.format.ReadOptions;

/** The General Data Format of BioSig, versions 1 and 2. */
@About(
    summary = "GDF 1 and 2, as BioSig, OpenViBE and the BCI competitions have it.",
    details =
        "An event's label is its type as a decimal number, such as 769. Type 32766 is a boundary, and a trial that type 1023 rejects is a bad stretch. There is one stream for each rate.")
public final class Gdf implements Format {
  private static final Pattern SIGNATURE = Pattern.compile("GDF [0-3]\\.\\d[\\d \\x00]");

  /** How far from a break filler is looked for, in samples; the competitions' files have 100. */
  private static final int LONGEST_FILLER = 1000;

  @Override
  public List<String> endings() {
    return List.of(".gdf");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return SIGNATURE.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    Header header = Header.read(path, notes);
    long records = wholeRecords(path, header, notes);
    NavigableMap<Integer, List<Header.Lead>> byRate =
        header.leads().stream()
            .collect(Collectors.groupingBy(Header.Lead::samples, TreeMap::new, Collectors.toList()))
            .descendingMap();
    List<Header.Lead> sparse = byRate.remove(0);
    if (sparse != null) {
      notes.add(
          "left out, since they have no regular rate: "
              + Names.list(sparse.stream().map(lead -> lead.channel().name()).toList()));
    }
    EventTable table =
        records == header.records() || byRate.isEmpty()
            ? EventTable.read(
                path,
                header,
                header.bytes() + records * header.recordBytes(),
                byRate.isEmpty() ? Double.NaN : byRate.firstKey() / header.duration(),
                notes)
            : EventTable.NONE;
    List<BadStretch> bad = new ArrayList<>(table.rejected());
    List<SignalStream> streams = new ArrayList<>();
    for (List<Header.Lead> leads : byRate.values()) {
      LeadSamples samples = new LeadSamples(path, header, leads);
      double rate = leads.getFirst().samples() / header.duration();
      Timeline whole = Timeline.regular(rate, records * leads.getFirst().samples());
      List<Double> cuts = new ArrayList<>(table.breaks());
      for (Window filler : fillers(samples, whole, table.breaks())) {
        cuts.addAll(List.of(filler.start(), filler.end() + 1 / rate));
        bad.add(new BadStretch(filler, "no values between two runs"));
      }
      String name = byRate.size() == 1 ? "EEG" : Numbers.brief(rate) + " Hz";
      streams.add(SignalStream.of(name, channels(leads, notes), whole.cutAt(cuts), samples));
    }
    if (!table.rejected().isEmpty()) {
      notes.add(
          "no epoch will touch the "
              + Numbers.count(table.rejected().size(), "trial")
              + " that the file marks as rejected (type 1023)");
    }
    return Recording.of(streams, table.events())
        .withBadStretches(bad.stream().distinct().toList())
        .plusNotes(notes);
  }

  private static long wholeRecords(Path file, Header header, List<String> notes)
      throws IOException {
    if (header.recordBytes() == 0) {
      return 0;
    }
    long held = (Files.size(file) - header.bytes()) / header.recordBytes();
    if (held == 0) {
      throw InputException.inFile(file, "it holds no samples; copy it again from its source");
    } else if (header.records() <= 0) {
      notes.add(
          "the recording was not closed: its length comes from the file's size, and it has no events");
    } else if (held < header.records()) {
      notes.add(
          "the file was cut off: "
              + held
              + " of its "
              + header.records()
              + " records were read, and its events, which follow them, are lost");
    }
    return header.records() <= 0 ? held : Math.min(held, header.records());
  }

  /** The stretches without values that BioSig puts between runs that it joins. */
  private static List<Window> fillers(LeadSamples samples, Timeline timeline, List<Double> breaks) {
    List<Window> fillers = new ArrayList<>();
    for (double time : breaks) {
      long at = timeline.sampleAt(time).orElse(0);
      long first = at;
      long limit = at;
      while (first > Math.max(0, at - LONGEST_FILLER) && samples.isFiller(first - 1)) {
        first--;
      }
      while (limit < Math.min(timeline.length(), at + LONGEST_FILLER) && samples.isFiller(limit)) {
        limit++;
      }
      if (first < limit) {
        fillers.add(new Window(timeline.timeOf(first), timeline.timeOf(limit - 1)));
      }
    }
    return fillers;
  }

  private static Channels channels(List<Header.Lead> leads, List<String> notes) {
    Map<String, Position> places = new LinkedHashMap<>();
    List<Channel> channels = new ArrayList<>();
    for (Header.Lead lead : leads) {
      Position place = lead.channel().position();
      if (place != null) {
        places.put(lead.channel().name(), place);
      }
      channels.add(lead.channel().withPosition(null));
    }
    NamedPositions fitted = NamedPositions.fitted(places);
    notes.addAll(fitted.notes());
    return fitted.attachTo(new Channels(channels));
  }
}
