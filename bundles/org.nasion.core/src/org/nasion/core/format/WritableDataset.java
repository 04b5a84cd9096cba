package org.nasion.core.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nasion.core.data.Signal;
import org.nasion.core.settings.Setting;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Gathering;

/** A folder of recordings that can be written, as by {@code export: {as: bids}}. */
public interface WritableDataset extends Dataset {
  /** Whether samples are as they were recorded. */
  enum Kind {
    RAW,
    DERIVATIVE
  }

  /** What a data set states, and no recording knows. */
  record Details(
      @Setting(
              help =
                  "Raw or derivative. By default it is raw if earlier steps have changed only events and what is known of channels.",
              byDefault = "none")
          @Nullable Kind kind,
      @Setting(
              help = "The task, for recordings without a factor of that name.",
              byDefault = "unnamed")
          String task,
      @Setting(
              help = "The frequency of the mains.",
              unit = "Hz",
              byDefault = "none",
              positive = true)
          @Nullable Double mains,
      @Setting(help = "The reference with which the EEG was recorded.", byDefault = "none")
          @Nullable String reference,
      @Setting(help = "Who made the data set.", byDefault = "[]") List<String> authors,
      @Setting(help = "Its licence, such as CC0.", byDefault = "none") @Nullable String licence) {}

  /**
   * Writes the files of one signal into the data set's folder, and warns of what they cannot hold.
   *
   * @return each file of samples, with what it holds
   */
  Map<Path, Signal> write(Signal signal, Details details, Path folder, Context context);

  /** The text of each file that tells of the whole data set, by its path from the folder. */
  Map<String, String> describe(Details details, Gathering.Outcome outcome);
}
