package org.nasion.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Epochs;
import org.nasion.core.data.Event;
import org.nasion.core.data.TimeAxis;
import org.nasion.core.data.Window;
import org.nasion.core.stage.Result;
import org.nasion.testkit.Signals;
import org.nasion.testkit.Stages;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** RIDE on 80 trials of 32 channels, 1.5 s long at 256 Hz, with three components. */
@State(Scope.Benchmark)
public class Alignment {
  private static final int TRIALS = 80;
  private static final String SETTINGS =
      """
      {surrogates: 0, components: [
        {name: S, window: [0 s, 0.4 s], latency: stim},
        {name: C, window: [0.2 s, 0.9 s], latency: unknown},
        {name: R, window: [-0.3 s, 0.3 s], latency: resp}]}""";

  private final Epochs epochs;

  public Alignment() {
    double[] central = new SplittableRandom(1).doubles(TRIALS, 0.35, 0.65).toArray();
    double[] response = new SplittableRandom(2).doubles(TRIALS, 0.7, 1.1).toArray();
    Signals.Formula noise = Signals.noise(3);
    Epochs simulated =
        Signals.epochs(
            Channels.of(IntStream.rangeClosed(1, 32).mapToObj(i -> "E" + i).toArray(String[]::new)),
            TimeAxis.of(new Window(-0.1, 1.4), 256),
            TRIALS,
            List.of("stim"),
            trial ->
                (channel, time) ->
                    4 * noise.at(channel, time)
                        + switch (channel % 8) {
                          case 0 -> -8 * peak((time - 0.15) / 0.025);
                          case 1 -> 12 * peak((time - central[trial]) / 0.06);
                          case 2 -> -7 * peak((time - response[trial]) / 0.04);
                          default -> 0;
                        });
    epochs =
        simulated.withTrials(
            simulated.all().stream()
                .map(
                    trial ->
                        trial.withNearby(
                            List.of(Event.of(0, "stim"), Event.of(response[trial.slot()], "resp"))))
                .toList());
  }

  private static double peak(double widths) {
    return Math.exp(-widths * widths / 2);
  }

  @Benchmark
  public Result ride() {
    return Stages.run("ride", SETTINGS, epochs);
  }
}
