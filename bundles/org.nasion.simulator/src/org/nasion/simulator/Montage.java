package org.nasion.simulator;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import org.nasion.core.InputException;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.format.StandardPositions;

/** Sets of electrodes, with their standard positions. */
public final class Montage {
  private static final String TEN_TWENTY =
      "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2";
  private static final String UP_TO_32 = " FC5 FC3 FC1 FCz FC2 FC4 FC6 CP5 CP1 CPz CP2 CP6 Oz";
  private static final String UP_TO_64 =
      " Fpz AF7 AF3 AFz AF4 AF8 F5 F1 F2 F6 FT7 FT8 C5 C1 C2 C6 TP7 CP3 CP4 TP8 P5 P1 P2 P6 PO7 PO3 POz PO4 PO8 Iz P9 P10";
  private static final Map<String, String> CAPS =
      Map.of(
          "10-20",
          TEN_TWENTY,
          "motor",
          "Fp1 Fp2 Fz FC3 FCz FC4 T7 C3 Cz C4 T8 P3 Pz P4 O1 O2",
          "32",
          TEN_TWENTY + UP_TO_32,
          "64",
          TEN_TWENTY + UP_TO_32 + UP_TO_64);

  private Montage() {}

  /** A usual cap: "10-20" (19 electrodes), "motor" (16), "32" or "64". */
  public static Channels named(String cap) {
    String names = CAPS.get(cap);
    if (names == null) {
      throw InputException.missing("montage", cap, new TreeSet<>(CAPS.keySet()));
    }
    return of(names.split(" "));
  }

  /** Channels in µV whose types follow from their names; those with a standard place get it. */
  public static Channels of(String... names) {
    return new Channels(
        Arrays.stream(names)
            .map(name -> Channel.of(name).withPosition(StandardPositions.of(name).orElse(null)))
            .toList());
  }
}
