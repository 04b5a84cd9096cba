package org.nasion.device.patient;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nasion.core.Numbers;
import org.nasion.core.data.Event;
import org.nasion.core.device.Bench;
import org.nasion.core.device.Feed;
import org.nasion.core.device.StreamDevice;
import org.nasion.core.extension.About;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Seeds;
import org.nasion.simulator.nirs.Patient;

/** A patient to rehearse with. */
@About(
    summary = "A simulated patient who answers yes/no questions, with fNIRS and EEG.",
    details =
        """
  It delivers the streams nirs (20 pairs at 760 and 850 nm) and eeg (6 channels), and hears a session's codes: \
  after 4 it thinks yes, after 8 no, and after 13 its own opinion, which is yes for the first open question, no for the second, and so on. \
  One pair, S7_D6, does not touch the skin.""")
public final class SimulatedPatient implements StreamDevice<SimulatedPatient.Settings> {
  /** How the patient behaves. */
  public record Settings(
      @Setting(
              help =
                  "The size of the response: 1 is clear, and 0 is a patient who does not answer.",
              byDefault = "1",
              min = 0,
              max = 100)
          double strength,
      @Setting(
              help = "When the patient falls asleep.",
              unit = "s",
              byDefault = Setting.NONE,
              min = 0)
          @Nullable Double sleepsAfter,
      @Setting(help = "Another number gives other noise.", byDefault = "1") int seed,
      @Setting(
              help =
                  "True is a patient who does not answer, but responds to half of all sentences, and always to the same ones.",
              byDefault = "false")
          boolean onlyHears) {}

  @Override
  public boolean isSimulated() {
    return true;
  }

  @Override
  public Feed openStreams(Settings settings, Bench bench) {
    Patient patient = new Patient(settings.seed(), settings.strength());
    patient.sleepFrom(Objects.requireNonNullElse(settings.sleepsAfter(), Double.POSITIVE_INFINITY));
    return new Bedside(patient, settings, bench);
  }

  private static final class Bedside implements Feed {
    private static final List<Feed.Source> STREAMS =
        List.of(
            new Feed.Source("nirs", Patient.NIRS, Patient.NIRS_RATE),
            new Feed.Source("eeg", Patient.EEG, Patient.EEG_RATE));

    private final Patient patient;
    private final Settings settings;
    private final Bench bench;
    private final double start;
    private final long[] given = new long[STREAMS.size()];

    Bedside(Patient patient, Settings settings, Bench bench) {
      this.settings = settings;
      this.patient = patient;
      this.bench = bench;
      start = bench.now();
    }

    @Override
    public List<Feed.Source> streams() {
      return STREAMS;
    }

    @Override
    public boolean deliver(Receiver receiver) {
      for (int stream = 0; stream < given.length; stream++) {
        double rate = STREAMS.get(stream).rate();
        int count = (int) ((long) Math.ceil((bench.now() - start) * rate) - given[stream]);
        if (count > 0) {
          receiver.samples(
              stream,
              start + given[stream] / rate,
              stream == 0 ? patient.nirs(count) : patient.eeg(count));
          given[stream] += count;
        }
      }
      return true;
    }

    @Override
    public void hear(Event event) {
      if (settings.onlyHears() && event.attributes().has("question")) {
        patient.think(
            event.time() - start,
            Seeds.random(settings.seed(), event.attributes().get("question")).nextBoolean());
        return;
      }
      boolean agrees = Numbers.parse(event.attributes().get("topic")) % 2 == 1;
      switch (event.label()) {
        case "4" -> patient.think(event.time() - start, true);
        case "8" -> patient.think(event.time() - start, false);
        case "13" ->
            patient.think(
                event.time() - start, agrees != event.attributes().get("form").equals("opposite"));
        default -> {}
      }
    }

    @Override
    public void close() {}
  }
}
