package org.nasion.format.nirx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.nasion.core.InputException;
import org.nasion.core.data.Block;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Samples;
import org.nasion.core.format.BinarySamples;
import org.nasion.core.format.TextSamples;
import org.nasion.core.text.Separator;

/**
 * One wavelength's samples of the pairs in use. Saturation is written as NaN, and is filled in here
 * so that it cannot spread.
 *
 * @param saturated the spans of each pair
 */
record Intensities(Samples samples, long length, List<List<Span>> saturated) {
  /**
   * From sample {@code first} to before {@code limit}; {@code fill} is the nearest good value, NaN
   * if there is none.
   */
  record Span(long first, long limit, double fill) {}

  static Intensities read(
      Folder folder, int number, Header header, List<Optics> pairs, List<String> notes)
      throws IOException {
    Path file =
        folder
            .find(".wl" + number)
            .orElseThrow(
                () ->
                    InputException.inFile(
                        folder.header(),
                        "its .wl" + number + " file is missing; put it in the same folder"));
    int[] wanted =
        pairs.stream()
            .mapToInt(
                pair -> header.columns().indexOf(new Header.Pair(pair.source(), pair.detector())))
            .toArray();
    int[] columns = Arrays.stream(wanted).sorted().toArray();
    int[] order =
        Arrays.stream(wanted).map(column -> Arrays.binarySearch(columns, column)).toArray();
    Function<Path, TextSamples> text =
        path ->
            new TextSamples(
                path,
                0,
                1,
                Separator.SPACE,
                columns,
                BinarySamples.unitGains(columns.length),
                header.columns().size());
    List<List<Span>> spans =
        Stream.<List<Span>>generate(ArrayList::new).limit(pairs.size()).toList();
    double[] latest = DoubleStream.generate(() -> Double.NaN).limit(pairs.size()).toArray();
    AtomicLong rows = new AtomicLong();
    List<String> found = new ArrayList<>();
    Samples.Piece flagged =
        text.apply(file)
            .scan(
                found,
                (cells, line) -> {
                  long sample = rows.getAndIncrement();
                  for (int pair = 0; pair < wanted.length; pair++) {
                    double value = TextSamples.number(cells.get(wanted[pair]));
                    track(spans.get(pair), sample, value, latest[pair]);
                    latest[pair] = Double.isNaN(value) ? latest[pair] : value;
                  }
                });
    found.stream().filter(note -> !note.startsWith("missing")).forEach(notes::add);
    Optional<Path> copy =
        folder
            .find(".nosatflags_wl" + number)
            .filter(path -> spans.stream().anyMatch(list -> !list.isEmpty()));
    Samples.Piece unflagged =
        copy.isPresent()
            ? text.apply(copy.get()).scan(new ArrayList<>(), (cells, line) -> {})
            : flagged;
    Samples stored = (unflagged.count() == flagged.count() ? unflagged : flagged).samples();
    return new Intensities(
        (start, count) -> filled(stored.read(start, count).pick(order), start, spans),
        flagged.count(),
        spans);
  }

  private static void track(List<Span> spans, long sample, double value, double latest) {
    boolean open = !spans.isEmpty() && spans.getLast().limit() == sample;
    if (Double.isNaN(value)) {
      spans.add(new Span(open ? spans.removeLast().first() : sample, sample + 1, latest));
    } else if (open && Double.isNaN(latest)) {
      spans.add(new Span(spans.removeLast().first(), sample, value));
    }
  }

  private static Block filled(Block block, long start, List<List<Span>> spans) {
    for (int pair = 0; pair < spans.size(); pair++) {
      for (Span span : spans.get(pair)) {
        for (long sample = Math.max(start, span.first());
            sample < Math.min(start + block.length(), span.limit());
            sample++) {
          if (Float.isNaN(block.get(pair, (int) (sample - start)))) {
            block.set(pair, (int) (sample - start), span.fill());
          }
        }
      }
    }
    return block;
  }
}
