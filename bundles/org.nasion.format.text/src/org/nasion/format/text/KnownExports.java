package org.nasion.format.text;

import java.util.List;
import java.util.stream.Stream;
import org.nasion.core.data.Channels;
import org.nasion.format.text.KnownExport.Run;

/** The tables of common devices. The first that fits a file is taken. */
final class KnownExports {
  /** For a table of no known maker. */
  static final KnownExport NONE = KnownExport.headed("", "(?!)").without("(?!)");

  static final KnownExport HITACHI_LIGHT =
      KnownExport.headed("Hitachi", "^Probe\\d+,CH1\\(\\d")
          .renaming("CH\\d+\\(.*", "$0 [n/a]")
          .renaming("Mark", "Marker")
          .without("Probe\\d+|BodyMovement|RemovalMark|PreScan");

  /** BrainFlow ends each row with the time in s since 1970, and a marker. */
  private static final String BRAINFLOW_END =
      "[\\t, ](1\\d{9}(\\.\\d+)?|1\\.\\d+e\\+09)[\\t, ]+-?[\\d.e+]+\\s*\\z";

  private static final String BRAINFLOW =
      "^\\d{1,3}(\\.0+|\\.\\d+e\\+0[0-2])?[\\t, ].*" + BRAINFLOW_END;
  private static final String EASY = "(?i)\\A.*\\.easy$";
  private static final String OPENBCI = "^%OpenBCI Raw";
  private static final Run COUNTER = one("Counter");
  private static final Run TIME = one("Timestamp");
  private static final Run MARKER = one("Marker");
  private static final Run ACCELEROMETER = run("Accel # [g]", 3);
  private static final Run GYROSCOPE = run("Gyro # [deg/s]", 3);

  static final List<KnownExport> ALL =
      Stream.of(
              Stream.of(
                  KnownExport.headed("EmotivPRO", "(^|[,;])\\s*EEG\\.Counter[,;]")
                      .at(128)
                      .renaming("EEG\\.([A-Z][A-Za-z]?[\\dz]\\d?)", "$1 [µV]")
                      .renaming("MarkerValue(Int)?", "Marker")
                      .renaming("EEG\\.MarkerHardware", "Trigger")
                      .without(
                          "OriginalTimestamp|EEG\\.Counter|Marker(Index|Type)|(MOT|PM|POW|MC|FE|EQ)\\..*"),
                  KnownExport.unheaded(
                          "Emotiv TestBench",
                          "^title:.*labels:",
                          Run.LISTED,
                          new Run("Other #", 0, 1))
                      .at(128)
                      .renaming("RAW_CQ", "$0 [n/a]")
                      .without("TIME_STAMP_.*"),
                  KnownExport.headed("OpenViBE", "^Time:\\d+(\\.\\d+)?Hz[,;]").without("Epoch"),
                  KnownExport.headed("Mind Monitor", "(?i)^TimeStamp,(.*,)?RAW_TP9,")
                      .at(256)
                      .renaming("RAW_(.*)", "$1 [µV]")
                      .renaming("Elements", "Marker")
                      .without(
                          "(Delta|Theta|Alpha|Beta|Gamma)_.*|Mellow|Concentration|HeadBandOn|Optics\\d+|Heart_Rate"),
                  KnownExport.headed("muse-lsl", "^timestamps,TP9,AF7,AF8,TP10")
                      .at(256)
                      .renaming("TP9|AF7|AF8|TP10|(Right|Left) AUX", "$0 [µV]"),
                  KnownExport.headed("Unicorn", "EEG 8[,;].*Validation Indicator")
                      .at(250)
                      .renaming("EEG \\d", "$0 [µV]")
                      .renaming("Accelerometer .", "$0 [g]")
                      .renaming("Gyroscope .", "$0 [deg/s]")
                      .without("Delta ?Time"),
                  KnownExport.headed("OpenBCI", "^Sample Index, ?EXG Channel 0")
                      .renaming("EXG Channel \\d+", "$0 [µV]")
                      .renaming("Accel Channel \\d", "$0 [g]"),
                  HITACHI_LIGHT,
                  KnownExport.headed("Hitachi", "^Probe\\d+\\((Oxy|Deoxy|Total)\\),CH1,")
                      .renaming("CH\\d+", "$0 [mM mm]")
                      .renaming("Mark", "Marker")
                      .without(HITACHI_LIGHT.unused().pattern()),
                  enobio(Run.LISTED)),
              Stream.of(8, 20, 32).map(count -> enobio(run("EEG #", count))),
              Stream.of(4, 8, 16)
                  .map(
                      count ->
                          KnownExport.unheaded(
                              "OpenBCI",
                              OPENBCI,
                              COUNTER,
                              eeg(count),
                              new Run("Aux #", 0, count == 4 ? 5 : 7))),
              Stream.of(
                  brainFlow(
                      "Cyton", 250, eeg(8), ACCELEROMETER, run("Other #", 7), run("Analog #", 3)),
                  brainFlow(
                      "Cyton and Daisy",
                      125,
                      eeg(16),
                      ACCELEROMETER,
                      run("Other #", 7),
                      run("Analog #", 3)),
                  brainFlow("Ganglion", 200, eeg(4), ACCELEROMETER, run("Impedance #", 5)),
                  brainFlow("Muse or BrainBit", Double.NaN, eeg(4), one("Other")),
                  KnownExport.unheaded(
                          "BrainFlow (Unicorn)",
                          "[\\t, ][01](\\.0+)?" + BRAINFLOW_END,
                          eeg(8),
                          ACCELEROMETER,
                          GYROSCOPE,
                          one("Battery"),
                          COUNTER,
                          one("Validation"),
                          TIME,
                          MARKER)
                      .at(250),
                  KnownExport.unheaded(
                      "BrainFlow",
                      "^(?=.*[\\t, ]0(\\.0+(e\\+00)?)?\\s*\\z).*" + BRAINFLOW_END,
                      new Run("Ch#", 1, Channels.LIMIT),
                      TIME,
                      MARKER),
                  // The battery's level in per cent, a counter, and 1 for a valid sample.
                  KnownExport.unheaded(
                          "Unicorn",
                          "^([^,\\n]*,){14}(100|\\d\\d?)(\\.\\d+)?,\\d+(\\.0+)?,1(\\.0+)?(,.*)?\\s*\\z",
                          eeg(8),
                          ACCELEROMETER,
                          GYROSCOPE,
                          one("Battery"),
                          COUNTER,
                          one("Validation"),
                          new Run("Trigger", 0, 1))
                      .at(250)))
          .flatMap(exports -> exports)
          .toList();

  private KnownExports() {}

  /** Neuroelectrics writes nV, then any accelerometer and further input, a marker, and ms. */
  private static KnownExport enobio(Run electrodes) {
    return KnownExport.unheaded("Enobio", EASY, electrodes, new Run("Aux #", 0, 4), MARKER, TIME)
        .at(500)
        .renaming("(?!Aux |Marker|Timestamp).+", "$0 [nV]");
  }

  private static KnownExport brainFlow(String board, double rate, Run... signals) {
    Run[] columns =
        Stream.of(Stream.of(COUNTER), Stream.of(signals), Stream.of(TIME, MARKER))
            .flatMap(runs -> runs)
            .toArray(Run[]::new);
    return KnownExport.unheaded("BrainFlow (" + board + ")", BRAINFLOW, columns).at(rate);
  }

  private static Run eeg(int count) {
    return run("EEG # [µV]", count);
  }

  private static Run one(String heading) {
    return run(heading, 1);
  }

  private static Run run(String heading, int count) {
    return new Run(heading, count, count);
  }
}
