package org.nasion.example.readiness;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nasion.core.Names;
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
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;
import org.nasion.simulator.artefact.Artefacts;

/** A small study of readiness potentials, from text files to templates. */
@About(
    summary =
        "Readiness potentials of four people in three tasks, with and without jitter compensation.",
    details =
        """
    Four simulated people move the right hand 40 times each: at will, at a beep, and by reflex. Each recording is a text table with EEG, EOG, EMG and a cue channel. \
    The study finds the movements in the EMG, mends a dead channel, removes blinks, asks whether there is a readiness potential, measures its onsets and amplitudes, compares Woody's method, RIDE and their cascade, and tells the tasks apart by templates.""")
public final class ReadinessExample implements Example {
  private static final int PEOPLE = 4;
  private static final int PERSON_WITH_DEAD_ELECTRODE = 3;
  private static final int TRIALS = 40;
  private static final double RATE = 200;
  private static final double CUE_PERIOD = 10;
  private static final double FIRST_CUE = 6;

  /** The files hold tenths of a µV, which keeps them short. */
  private static final float STEPS_PER_MICROVOLT = 10;

  @Override
  public void write(Path folder, Catalog catalog, DoubleConsumer progress) {
    int files = PEOPLE * Task.values().length;
    AtomicInteger done = new AtomicInteger();
    IntStream.range(0, files)
        .parallel()
        .forEach(
            file -> {
              int person = file / Task.values().length + 1;
              Task task = Task.values()[file % Task.values().length];
              Formats.write(
                  catalog,
                  record(person, task),
                  folder.resolve("P0" + person + "_" + Names.dashed(task.name()) + ".asc"));
              synchronized (done) {
                progress.accept((double) done.incrementAndGet() / files);
              }
            });
    WholeFile.write(
        folder.resolve(STUDY),
        out -> {
          try (InputStream study =
              Objects.requireNonNull(ReadinessExample.class.getResourceAsStream(STUDY))) {
            study.transferTo(out);
          }
        });
  }

  /**
   * One person in one task. The brain's timing varies against the muscle's, which is the jitter.
   */
  static Recording record(int person, Task task) {
    Channels channels =
        Montage.of(
            "Fp1", "Fp2", "FC3", "FCz", "FC4", "T3", "C3", "Cz", "C4", "T4", "Pz", "O1", "O2",
            "VEOG", "EMG1", "LabJack");
    Simulation simulation =
        new Simulation(
                channels,
                RATE,
                FIRST_CUE + TRIALS * CUE_PERIOD,
                Seeds.derive(person, "recording", task))
            .background(4, 4)
            .sensorNoise(1, "eeg", "eog")
            .sensorNoise(6, "EMG1");
    RandomGenerator random = simulation.random();
    double size = Seeds.random(person, "size").nextDouble(0.85, 1.2);
    for (int trial = 0; trial < TRIALS; trial++) {
      double cue = FIRST_CUE + trial * CUE_PERIOD;
      double move = cue + task.delay(random);
      double prepared = move + random.nextGaussian(0, 0.08);
      simulation
          .cue("LabJack", 0.1, 5000, cue)
          .emgBurst("EMG1", task.burst(), random.nextDouble(60, 150), move)
          .add(Topography.around(channels, "Cz", 0.65), task.potential().scaled(size), prepared)
          .add(Topography.around(channels, "C3", 0.35), task.lateralPart().scaled(size), prepared)
          .add(
              Topography.around(channels, "Cz", 0.8),
              Waveform.peak(0.8, 0.1, 13 * size),
              move + random.nextGaussian(0, 0.15));
    }
    Artefacts artefacts = new Artefacts(simulation);
    artefacts
        .blinks(120, artefacts.every(7))
        .mains(50, 4)
        .pops("T4", 160, FIRST_CUE + random.nextDouble(TRIALS * CUE_PERIOD));
    if (person == PERSON_WITH_DEAD_ELECTRODE) {
      artefacts.disconnect("O2", 0);
    }
    float[] values = simulation.samples().values();
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.round(values[i] * STEPS_PER_MICROVOLT) / STEPS_PER_MICROVOLT;
    }
    return simulation.recording();
  }
}
