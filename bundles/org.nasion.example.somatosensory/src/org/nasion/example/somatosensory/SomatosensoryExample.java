package org.nasion.example.somatosensory;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.WholeFile;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Example;
import org.nasion.core.format.Formats;
import org.nasion.core.stage.Seeds;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.artefact.Artefacts;
import org.nasion.simulator.sep.MedianNerve;

/** A small study of sensory attenuation, from recordings to t tests. */
@About(
    summary =
        "Somatosensory potentials of eight people, after shocks that they or another triggered.",
    details =
        """
        Eight simulated people get 200 shocks at the left wrist, faster than the real box gives them, so that the files stay \
        small. The response to their own shocks is about a third weaker, and no later. The study checks the triggers, sorts them \
        into bins, repairs the artefact, removes blinks by ICA, measures N20 and N30, and tests them.""")
public final class SomatosensoryExample implements Example {
  private static final int PEOPLE = 8;
  private static final int STIMULI = 200;
  private static final double RATE = 1200;
  private static final double PERIOD = 0.35;
  private static final List<String> TRIGGERS = List.of("Trigger1", "Trigger2");

  @Override
  public void write(Path folder, Catalog catalog, DoubleConsumer progress) {
    for (int person = 1; person <= PEOPLE; person++) {
      List<String> list =
          new ArrayList<>(IntStream.range(0, STIMULI).mapToObj(i -> TRIGGERS.get(i % 2)).toList());
      Collections.shuffle(list, Seeds.random(person, "list"));
      Formats.write(catalog, record(person, list), folder.resolve("S" + person + ".vhdr"));
      WholeFile.write(
          folder.resolve("S" + person + "_list.csv"),
          IntStream.range(0, STIMULI)
              .mapToObj(i -> (i + 1) + "," + list.get(i) + "\n")
              .collect(Collectors.joining("", "stimulus,trigger\n", "")));
      progress.accept((double) person / PEOPLE);
    }
    for (String name : List.of("bins.txt", STUDY)) {
      WholeFile.write(
          folder.resolve(name),
          out -> {
            try (InputStream text =
                Objects.requireNonNull(SomatosensoryExample.class.getResourceAsStream(name))) {
              text.transferTo(out);
            }
          });
    }
  }

  private static Recording record(int person, List<String> list) {
    Channels channels = Montage.named("10-20").plus(Montage.of("VEOG").list());
    Simulation simulation =
        new Simulation(channels, RATE, 2 + STIMULI * PERIOD, Seeds.derive(person, "recording"))
            .background(2, 1.5)
            .sensorNoise(1, "all");
    RandomGenerator random = simulation.random();
    MedianNerve nerve =
        new MedianNerve(random.nextDouble(-0.001, 0.001), random.nextDouble(0.8, 1.3));
    double ownGain = random.nextDouble(0.55, 0.8);
    // Shocks lie on samples, since the file's markers do.
    double[] shocks =
        IntStream.range(0, STIMULI)
            .mapToDouble(i -> Math.rint((1 + i * PERIOD + random.nextDouble(0.1)) * RATE) / RATE)
            .toArray();
    for (String label : TRIGGERS) {
      nerve.stimulate(
          simulation,
          label,
          label.equals(TRIGGERS.getFirst()) ? ownGain : 1,
          IntStream.range(0, STIMULI)
              .filter(i -> list.get(i).equals(label))
              .mapToDouble(i -> shocks[i])
              .toArray());
    }
    Artefacts artefacts = new Artefacts(simulation);
    artefacts.blinks(120, artefacts.every(4));
    return simulation.recording();
  }
}
