package org.nasion.ui;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.nasion.core.data.Channels;
import org.nasion.core.format.Formats;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Simulation;
import org.nasion.simulator.Topography;
import org.nasion.simulator.Waveform;
import org.nasion.testkit.ClasspathCatalog;

/** Small simulated recordings of an oddball task, with an event every 2 s from 2 s on. */
final class Pilot {
  private Pilot() {}

  static Path write(Path file) {
    Channels channels = Montage.named("10-20");
    double[] frequent =
        IntStream.range(1, 30).filter(i -> i % 3 != 0).mapToDouble(i -> 2.0 * i).toArray();
    double[] rare =
        IntStream.range(1, 30).filter(i -> i % 3 == 0).mapToDouble(i -> 2.0 * i).toArray();
    Simulation simulation =
        new Simulation(channels, 250, 62, String.valueOf(file.getFileName()).hashCode())
            .background(8, 5)
            .sensorNoise(2, "all")
            .add(Topography.around(channels, "Pz", 0.8), Waveform.peak(0.35, 0.07, 16), rare)
            .add(Topography.around(channels, "Cz", 0.8), Waveform.peak(0.12, 0.03, -8), frequent)
            .mark("frequent", frequent)
            .mark("rare", rare);
    Formats.write(ClasspathCatalog.get(), simulation.recording(), file);
    return file;
  }
}
