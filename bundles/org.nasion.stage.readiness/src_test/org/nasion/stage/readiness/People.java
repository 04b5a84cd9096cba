package org.nasion.stage.readiness;

import java.util.List;
import org.nasion.core.data.Block;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.simulator.Background;
import org.nasion.simulator.Montage;
import org.nasion.simulator.Waveform;
import org.nasion.testkit.Signals;

/** Simulated trials around a movement. */
public final class People {
  public static final TimeAxis TIMES = TimeAxis.of(new Window(-5, 2), 40);
  public static final Waveform POTENTIAL =
      Waveform.through(new double[] {-1.8, -0.55, -0.05, 0.6}, new double[] {0, -4, -10, 0});

  private People() {}

  /** Trials at Cz with a multiple of the potential, in 1/f noise of this RMS. */
  public static Epochs trials(int count, double size, double noise, long seed) {
    Channels cz = Montage.of("Cz");
    Background background = new Background(cz, TIMES.rate(), noise, 0, seed);
    return Signals.epochs(
        cz,
        TIMES,
        count,
        List.of("move"),
        _ -> {
          Block block = background.next(TIMES.length());
          return (_, time) -> size * POTENTIAL.at(time) + block.get(0, TIMES.index(time));
        });
  }
}
