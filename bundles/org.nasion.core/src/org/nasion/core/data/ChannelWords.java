package org.nasion.core.data;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.nasion.core.Names;

/** The names by which amplifiers and laboratories call what is no EEG. */
final class ChannelWords {
  /** Words part at other signs, at digits, and before a capital, as in EEG.RawCq or AccX2. */
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /**
   * The names of one type.
   *
   * @param whole matches a name without its case and spaces
   * @param words any of these in a name is enough
   */
  private record Kind(ChannelType type, Pattern whole, Set<String> words) {
    Kind(ChannelType type, String whole, String words) {
      this(type, Pattern.compile(whole), Set.of(words.strip().split("\\s+")));
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              ChannelType.EOG,
              ".*eog.*|[lr]oc|luc|rlc|[ils]o[12]|e[12]-([am][12]|fpz)|eye.*",
              "eog"),
          new Kind(ChannelType.EMG, ".*emg.*|pulsante|[lr]leg", "chin leg"),
          new Kind(ChannelType.ECG, ".*e[ck]g.*", "ecg"),
          new Kind(
              ChannelType.TRIGGER,
              "trig.*|sti(m.*|\\d+)|marker.*|labjack",
              "status trig trigger triggers trg ttl lpt din sync stim event events mark marker markers"),
          new Kind(
              ChannelType.MISC,
              "(acc|gyro|resp|gsr|eda|temp(?!oral)|aux|misc|exg(?!channel)|erg|photo|pulse|ppg|pleth|sao2|spo2"
                  + "|etco2|snor|airflow|thor|abd|mcg|meg|dc\\d).*|.*\\$.*|[xyz]|co2|pos|leadoff",
              """
              counter count cnt index sample samples packet package sequence epoch time timestamp timestamps clock
              battery validation interpolated quality cq eq hsi impedance imp pow
              acc accel accelerometer gyro gyroscope mag magnetometer mot motion quaternion
              aux analog digital other bip diode light sound audio mic microphone
              flow chest breath position force torque gaze pupil joystick button spo sao
              hr bpm ibi ptaf rssi seq frame label class
              """));

  private ChannelWords() {}

  /** The type that a name stands for, if it stands for any but EEG. */
  static Optional<ChannelType> typeOf(String name) {
    String key = Names.channelKey(name);
    // Clinical systems put "EEG" and "-Ref" round the name of any input.
    String bare = Names.electrodeKey(name);
    List<String> words =
        BETWEEN_WORDS.splitAsStream(name).map(word -> word.toLowerCase(Locale.ROOT)).toList();
    return KINDS.stream()
        .filter(
            kind ->
                kind.whole.matcher(key).matches()
                    || kind.whole.matcher(bare).matches()
                    || !Collections.disjoint(kind.words, words))
        .map(Kind::type)
        .findFirst();
  }
}
