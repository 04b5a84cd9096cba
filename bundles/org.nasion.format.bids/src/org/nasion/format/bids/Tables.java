package org.nasion.format.bids;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channel;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Optics;
import org.nasion.core.data.Position;
import org.nasion.core.format.Export;

/** The rows of the tables that go with a recording. */
final class Tables {
  /** Columns of events.tsv that are written here, or that would oblige us to further files. */
  private static final Set<String> TAKEN =
      Set.of("onset", "duration", "trial_type", "sample", "stim_file", "hed");

  private Tables() {}

  static List<Factors> channels(Channels channels, boolean nirs) {
    List<Factors> rows = new ArrayList<>();
    for (Channel channel : channels.list()) {
      Factors row = Factors.of("name", channel.name(), "type", typeOf(channel, nirs));
      Optics optics = channel.optics();
      if (nirs) {
        row =
            row.with("source", optics == null ? "" : "S" + optics.source())
                .with("detector", optics == null ? "" : "D" + optics.detector())
                .with(
                    "wavelength_nominal", optics == null ? "" : Numbers.full(optics.wavelength()));
      }
      rows.add(
          row.with("units", channel.unit().replace('µ', 'u'))
              .with("status", channel.bad() ? "bad" : "good"));
    }
    return rows;
  }

  /** BIDS has no type for EEG beside fNIRS. */
  private static String typeOf(Channel channel, boolean nirs) {
    return switch (channel.type()) {
      case EEG -> nirs ? "MISC" : "EEG";
      case EOG, EMG, ECG -> channel.type().name();
      case TRIGGER -> "TRIG";
      case LIGHT -> "NIRSCWAMPLITUDE";
      case OPTICAL_DENSITY -> "NIRSCWOPTICALDENSITY";
      case HBO -> "NIRSCWHBO";
      case HBR -> "NIRSCWHBR";
      case HBT, MISC -> "MISC";
    };
  }

  /** In m, on a sphere of a head's size. */
  static List<Factors> electrodes(Channels channels) {
    List<Factors> rows = new ArrayList<>();
    for (Channel channel : channels.list()) {
      Position position = channel.position();
      if (position != null) {
        rows.add(
            Factors.of("name", channel.name())
                .with(coordinates(position.scaled(Export.HEAD_RADIUS))));
      }
    }
    return rows;
  }

  static List<Factors> optodes(Channels channels) {
    Map<Integer, Factors> sources = new TreeMap<>();
    Map<Integer, Factors> detectors = new TreeMap<>();
    for (Channel channel : channels.list()) {
      Optics optics = channel.optics();
      if (optics != null) {
        sources.put(
            optics.source(),
            Factors.of("name", "S" + optics.source(), "type", "source")
                .with(coordinates(optics.sourceAt())));
        detectors.put(
            optics.detector(),
            Factors.of("name", "D" + optics.detector(), "type", "detector")
                .with(coordinates(optics.detectorAt())));
      }
    }
    return Stream.concat(sources.values().stream(), detectors.values().stream()).toList();
  }

  /** From events whose times are the file's own. */
  static List<Factors> events(List<Event> events) {
    List<Factors> rows = new ArrayList<>();
    for (Event event : events) {
      Map<String, String> row = new LinkedHashMap<>();
      row.put("onset", Numbers.full(rounded(event.time(), 1e9)));
      row.put("duration", Numbers.full(rounded(event.duration(), 1e9)));
      row.put("trial_type", event.label());
      event.attributes().levels().forEach((name, level) -> row.put(columnOf(name), level));
      rows.add(new Factors(row));
    }
    return rows;
  }

  /** Reading has renamed BIDS's own column "value", which Nasion's tables need. */
  private static String columnOf(String attribute) {
    return attribute.equals("event-value")
        ? "value"
        : TAKEN.contains(attribute.toLowerCase(Locale.ROOT)) ? "event-" + attribute : attribute;
  }

  private static Factors coordinates(Position point) {
    return Factors.of(
        "x", Numbers.full(rounded(point.x(), 1e6)),
        "y", Numbers.full(rounded(point.y(), 1e6)),
        "z", Numbers.full(rounded(point.z(), 1e6)));
  }

  private static double rounded(double value, double stepsInOne) {
    return Math.rint(value * stepsInOne) / stepsInOne;
  }
}
