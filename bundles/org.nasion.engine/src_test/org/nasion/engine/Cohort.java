package org.nasion.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Table;
import org.nasion.core.extension.Point;
import org.nasion.core.format.Format;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.run.RunRecord;
import org.nasion.testkit.Signals;

/** Simulated recordings in a folder, on which whole studies run with the product's own stages. */
final class Cohort {
  static final double RATE = 32;

  private static final Map<Path, Recording> RECORDINGS = new ConcurrentHashMap<>();

  final Lab lab;
  final SplittableRandom random;

  /** A response in µV, by the channel's name, the trial's label and the time from its event. */
  @FunctionalInterface
  interface Response {
    Response NONE = (channel, label, time) -> 0;

    double at(String channel, String label, double time);
  }

  Cohort(Path folder, long seed) {
    lab = new Lab(folder);
    lab.catalog = lab.catalog.with(Point.FORMAT, "held", Held.class);
    random = new SplittableRandom(seed);
  }

  /** So many of each of the labels a, b and so on, in random order. */
  List<String> shuffled(int... counts) {
    List<String> labels = inBlocks(counts);
    Collections.shuffle(labels, random);
    return labels;
  }

  static List<String> inBlocks(int... counts) {
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      labels.addAll(Collections.nCopies(counts[i], String.valueOf((char) ('a' + i))));
    }
    return labels;
  }

  static double bump(double time, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((time - centre) / width, 2));
  }

  /** A trial every 2 s, in white noise of this standard deviation. */
  Recording trials(String channels, List<String> labels, double noise, Response response) {
    return trials(channels, labels, 2, noise, response);
  }

  Recording trials(
      String channels, List<String> labels, double period, double noise, Response response) {
    Channels all = StandardPositions.attach(Channels.of(channels.split(" ")));
    return Signals.recording(
        all,
        RATE,
        period * (labels.size() + 2),
        (channel, time) -> {
          int trial = (int) Math.round(time / period) - 1;
          return noise * random.nextGaussian()
              + (trial < 0 || trial >= labels.size()
                  ? 0
                  : response.at(
                      all.get(channel).name(), labels.get(trial), time - period * (trial + 1)));
        },
        IntStream.range(0, labels.size())
            .mapToObj(i -> Event.of(period * (i + 1), labels.get(i)))
            .toArray(Event[]::new));
  }

  /** As the file NAME.held. */
  Cohort add(String name, Recording recording) {
    lab.file(name + ".held", "held " + random.nextLong());
    RECORDINGS.put(lab.folder.resolve(name + ".held").toAbsolutePath(), recording);
    return this;
  }

  /** The people s1, s2 and so on, each made from his number, which counts from 0. */
  Cohort people(int count, IntFunction<Recording> make) {
    IntStream.range(0, count).forEach(i -> add("s" + (i + 1), make.apply(i)));
    return this;
  }

  RunRecord run(String text) {
    return lab.run(text);
  }

  /** The rows of a step's table that have this measure and these keys. */
  static List<Table.Row> rows(Table table, String measure, Object... keys) {
    Factors wanted = Factors.of(keys);
    return table.rows().stream()
        .filter(
            row -> row.measure().equals(measure) && row.keys().only(wanted.names()).equals(wanted))
        .toList();
  }

  static Table.Row row(RunRecord run, String step, String measure, Object... keys) {
    List<Table.Row> rows = rows(run.tables().get(step), measure, keys);
    assertEquals(1, rows.size(), "rows of " + measure + " with " + Factors.of(keys));
    return rows.getFirst();
  }

  static void forget() {
    RECORDINGS.clear();
  }

  /** A format whose files stand for recordings in memory. */
  public static final class Held implements Format {
    @Override
    public List<String> endings() {
      return List.of(".held");
    }

    @Override
    public boolean recognises(Path path, byte[] head) {
      return new String(head, StandardCharsets.UTF_8).startsWith("held");
    }

    @Override
    public Recording read(Path path, ReadOptions options) {
      return RECORDINGS.get(path.toAbsolutePath());
    }
  }
}
