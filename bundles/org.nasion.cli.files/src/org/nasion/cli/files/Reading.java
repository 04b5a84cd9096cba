package org.nasion.cli.files;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nasion.core.InputException;
import org.nasion.core.data.Recording;
import org.nasion.core.extension.Catalog;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.settings.Quantity;
import picocli.CommandLine.Option;

/** The options that say how to read a file, as a study's {@code read} does. */
final class Reading {
  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, for a file that states none.")
  private String rate = "";

  @Option(names = "--channels-in-rows", description = "In a text table, each row is a channel.")
  private boolean channelsInRows;

  @Option(
      names = "--delay",
      paramLabel = "STREAM=TIME",
      description = "How late a stream of an XDF file is, as in Robot=30ms. May be repeated.")
  private Map<String, String> delays = new LinkedHashMap<>();

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "What voltages are multiplied by, for a file that misstates their unit.")
  private double scale = 1;

  Recording read(Catalog catalog, Path file) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    delays.forEach((stream, time) -> seconds.put(stream, quantity("--delay", time, "s")));
    double hertz = rate.isEmpty() ? 1 : quantity("--rate", rate, "Hz");
    if (!(hertz >= 1e-6 && hertz <= 1e9)) {
      throw new InputException(
          "--rate " + rate + " is no sampling rate; give it in Hz, as in --rate 512");
    }
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new InputException(
          "--scale " + scale + " is no factor above 0; give one, as in --scale 1e6");
    }
    return Formats.read(
        catalog,
        file,
        new ReadOptions(rate.isEmpty() ? null : hertz, channelsInRows, seconds, scale));
  }

  /** A bare number is in the unit that is wanted. */
  private static double quantity(String option, String text, String unit) {
    try {
      Quantity given = Quantity.parse(text);
      return given.unit().isEmpty()
          ? given.value()
          : given
              .in(unit)
              .orElseThrow(() -> new InputException("\"" + text + "\" is not in " + unit));
    } catch (InputException wrong) {
      throw new InputException(option + ": " + wrong.getMessage());
    }
  }
}
