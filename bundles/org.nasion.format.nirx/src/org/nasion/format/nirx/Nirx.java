package org.nasion.format.nirx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.BadStretch;
import org.nasion.core.data.Channel;
import org.nasion.core.data.ChannelType;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;

/** The folders that NIRx's programs write. */
@About(
    summary = "NIRx folders, from NIRStar and Aurora.",
    details =
        "Name the folder, or its .hdr. Only the probe's pairs are kept. Saturated stretches are marked as bad, and a channel that is saturated for more than a quarter of the time is bad as a whole.")
public final class Nirx implements Format {
  @Override
  public List<String> endings() {
    return List.of(".hdr");
  }

  @Override
  public boolean recognises(Path path, byte[] head) {
    return Folder.holds(path);
  }

  @Override
  public Recording read(Path path, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    Folder folder = Folder.of(path);
    Header header = Header.read(folder.header());
    List<Optics> pairs = Probe.pairs(folder, header, notes);
    List<Intensities> colours = new ArrayList<>();
    for (int colour = 0; colour < header.wavelengths().length; colour++) {
      colours.add(Intensities.read(folder, colour + 1, header, pairs, notes));
    }
    long length = colours.stream().mapToLong(Intensities::length).min().orElseThrow();
    if (length == 0) {
      throw InputException.inFile(path, "it holds no samples; copy it again from its source");
    } else if (colours.stream().anyMatch(colour -> colour.length() > length)) {
      notes.add(
          "the wavelengths' files differ in length, so one was probably cut off; the "
              + length
              + " samples that all have were read");
    }
    List<Channel> channels = new ArrayList<>();
    List<BadStretch> saturated = new ArrayList<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      for (int colour = 0; colour < colours.size(); colour++) {
        Optics light = pairs.get(pair);
        double wavelength = header.wavelengths()[colour];
        String name = light.pair() + " " + Numbers.full(wavelength);
        List<Intensities.Span> spans = colours.get(colour).saturated().get(pair);
        boolean bad =
            4 * spans.stream().mapToLong(span -> span.limit() - span.first()).sum() > length;
        channels.add(
            Channel.of(name, ChannelType.LIGHT, "")
                .withBad(bad)
                .withOptics(
                    new Optics(
                        light.source(),
                        light.detector(),
                        wavelength,
                        light.sourceAt(),
                        light.detectorAt())));
        spans.stream()
            .filter(span -> !bad)
            .forEach(
                span ->
                    saturated.add(
                        new BadStretch(
                            new Window(
                                span.first() / header.rate(), (span.limit() - 1) / header.rate()),
                            name + " is saturated")));
      }
    }
    noteSaturation(channels, saturated, notes);
    Samples stored = Samples.sideBySide(colours.stream().map(Intensities::samples).toList());
    int[] order =
        IntStream.range(0, channels.size())
            .map(i -> i % colours.size() * pairs.size() + i / colours.size())
            .toArray();
    SignalStream stream =
        SignalStream.of(
            "NIRS",
            new Channels(channels),
            Timeline.regular(header.rate(), length),
            (start, count) -> stored.read(start, count).pick(order));
    return Recording.of(List.of(stream), Triggers.read(folder, header, length, notes))
        .withBadStretches(saturated)
        .plusNotes(notes);
  }

  @Override
  public List<Path> files(Path path) throws IOException {
    return Folder.of(path).files();
  }

  private static void noteSaturation(
      List<Channel> channels, List<BadStretch> saturated, List<String> notes) {
    List<String> bad = channels.stream().filter(Channel::bad).map(Channel::name).toList();
    if (!bad.isEmpty()) {
      notes.add(
          "marked as bad, since they are saturated for more than a quarter of the time: "
              + Names.list(bad));
    }
    if (!saturated.isEmpty()) {
      notes.add(
          "marked as bad: "
              + Numbers.count(saturated.size(), "span")
              + " in which a channel is saturated; they hold the values of the unflagged copy or, with none, the last good value");
    }
  }
}
