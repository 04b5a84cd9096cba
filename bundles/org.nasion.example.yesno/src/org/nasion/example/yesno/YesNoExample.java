package org.nasion.example.yesno;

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
import org.nasion.core.data.Block;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Example;
import org.nasion.core.format.Formats;
import org.nasion.core.stage.Seeds;
import org.nasion.simulator.nirs.Patient;

/** Two sessions of three blocks, each recorded by two devices that were started apart. */
@About(
    summary =
        "Yes/no communication by fNIRS and EEG: one session with answers, one without, and a live session to rehearse.")
public final class YesNoExample implements Example {
  private static final List<String> SESSIONS = List.of("answering", "silent");
  private static final int BLOCKS = 3;
  private static final int QUESTIONS = 20;

  /** Whole numbers of samples of both devices. */
  private static final double BLOCK_S = 576;

  private static final double NIRS_LATER_S = 2.048;

  /** Baseline, question, thinking and feedback, for yes and for no. */
  private static final int[][] CODES = {{10, 5, 4, 1}, {11, 6, 8, 2}};

  @Override
  public void write(Path folder, Catalog catalog, DoubleConsumer progress) {
    for (int session = 0; session < SESSIONS.size(); session++) {
      Patient patient = new Patient(session + 1, session == 0 ? 1 : 0);
      for (int block = 0; block < BLOCKS; block++) {
        List<Event> triggers = ask(patient, block * BLOCK_S, Seeds.random(1, session, block));
        String name = SESSIONS.get(session) + "_b" + (block + 1);
        Formats.write(
            catalog,
            Recording.of(
                Patient.EEG,
                Patient.EEG_RATE,
                patient.eeg((int) (BLOCK_S * Patient.EEG_RATE)),
                triggers),
            folder.resolve(name + ".vhdr"));
        Block light = patient.nirs((int) (BLOCK_S * Patient.NIRS_RATE));
        int missed = (int) Math.round(NIRS_LATER_S * Patient.NIRS_RATE);
        Formats.write(
            catalog,
            Recording.of(
                Patient.NIRS,
                Patient.NIRS_RATE,
                light.slice(missed, light.length() - missed),
                triggers.stream().map(event -> event.at(event.time() - NIRS_LATER_S)).toList()),
            folder.resolve(name + ".snirf"));
        progress.accept((session * BLOCKS + block + 1.0) / (SESSIONS.size() * BLOCKS));
      }
    }
    for (String text : List.of("questions.csv", "live.yaml", "session.yaml", STUDY)) {
      WholeFile.write(
          folder.resolve(text),
          out -> {
            try (InputStream in =
                Objects.requireNonNull(YesNoExample.class.getResourceAsStream(text))) {
              in.transferTo(out);
            }
          });
    }
  }

  /** Gives a block's triggers, in times from its start. */
  private static List<Event> ask(Patient patient, double start, RandomGenerator random) {
    List<Integer> answers =
        IntStream.range(0, QUESTIONS)
            .map(i -> i % 2)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(answers, random);
    List<Event> triggers = new ArrayList<>(List.of(Event.of(5, "9")));
    double time = 10;
    for (int answer : answers) {
      double thinking = time + 5 + random.nextDouble(2, 4);
      double[] times = {time, time + 5, thinking, thinking + 10};
      IntStream.range(0, times.length)
          .forEach(i -> triggers.add(Event.of(times[i], Integer.toString(CODES[answer][i]))));
      patient.think(start + thinking, answer == 0);
      time = thinking + 19;
    }
    triggers.add(Event.of(time, "15"));
    return triggers;
  }
}
