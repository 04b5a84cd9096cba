package org.nasion.example.motor;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.nasion.core.WholeFile;
import org.nasion.core.extension.About;
import org.nasion.core.extension.Catalog;
import org.nasion.core.extension.Example;
import org.nasion.core.format.Formats;
import org.nasion.simulator.Montage;
import org.nasion.simulator.motor.Observer;

/** A small study of motor observation, from XDF runs to decoded paths. */
@About(
    summary = "Decoding a robot arm's target and path from the EEG of four people who watch it.",
    details =
        """
    Four simulated people each have one eye run and four robot runs of 24 reaches, as XDF files with EEG, EOG, the arm's position and markers (150 MB in all). \
    The study corrects the eyes and electrode pops, searches for the window that tells the target, compares classifiers, decodes the path with four models, and maps the fall of mu and beta power.""")
public final class MotorExample implements Example {
  private static final int PEOPLE = 4;
  private static final int ROBOT_RUNS = 4;
  private static final int TRIALS = 24;
  private static final double STRENGTH = 12;
  private static final String CAP =
      "AF3 AFz AF4 F3 Fz F4 FC3 FC1 FCz FC2 FC4 C3 C1 Cz C2 C4 CP3 CP1 CPz CP2 CP4 P3 Pz P4 PO3 PO4 O1 O2 EOGL EOGR EOGU EOGD";

  @Override
  public void write(Path folder, Catalog catalog, DoubleConsumer progress) {
    for (int person = 1; person <= PEOPLE; person++) {
      Observer observer = new Observer(Montage.of(CAP.split(" ")), person, STRENGTH);
      String name = "P0" + person;
      IntStream.rangeClosed(0, ROBOT_RUNS)
          .parallel()
          .forEach(
              run ->
                  Formats.write(
                      catalog,
                      run == 0 ? observer.eyeRun(1) : observer.robotRun(run, TRIALS),
                      folder.resolve(name + (run == 0 ? "_eye_1" : "_robot_" + run) + ".xdf")));
      progress.accept((double) person / PEOPLE);
    }
    WholeFile.write(
        folder.resolve(STUDY),
        out -> {
          try (InputStream study =
              Objects.requireNonNull(MotorExample.class.getResourceAsStream(STUDY))) {
            study.transferTo(out);
          }
        });
  }
}
