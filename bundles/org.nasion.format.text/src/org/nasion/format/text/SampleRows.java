package org.nasion.format.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nasion.core.InputException;
import org.nasion.core.Names;
import org.nasion.core.Numbers;
import org.nasion.core.data.Channels;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.Samples;
import org.nasion.core.data.SignalStream;
import org.nasion.core.data.Timeline;
import org.nasion.core.format.Export;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.format.StandardPositions;
import org.nasion.core.format.TextSamples;
import org.nasion.core.text.TextTable;

/** Reads a table with one sample in each row. */
final class SampleRows {
  static final String UNIT_ASSUMED = "the file states no unit, so µV is assumed";

  private static final int ROWS_THAT_SHOW_A_RISE = 50;

  private final Opening opening;
  private final Layout layout;
  private final List<List<String>> firstRows;
  private final List<String> notes = new ArrayList<>();
  private final List<Integer> signals = new ArrayList<>();
  private final List<MarkerColumn> markerColumns = new ArrayList<>();
  private int timeColumn = -1;
  private long rowsSeen;

  private SampleRows(Opening opening) {
    this.opening = opening;
    layout = Layout.of(opening);
    firstRows =
        opening.lines().stream()
            .skip(layout.start())
            .filter(Opening.Line::isRow)
            .map(opening::cells)
            .toList();
  }

  static Recording read(Opening opening, ReadOptions options) throws IOException {
    return new SampleRows(opening).read(options);
  }

  private Recording read(ReadOptions options) throws IOException {
    sortColumns();
    String unit = opening.statedUnit(layout.titles());
    List<Heading> headings = signals.stream().map(layout.headings()::get).toList();
    Opening.Line first = opening.lines().get(layout.start());
    Optional<Stamps> stamps =
        timeColumn < 0
            ? Optional.empty()
            : Optional.of(new Stamps(layout.headings().get(timeColumn), cells(timeColumn)));
    OptionalDouble stated = opening.statedRate(layout.titles());
    if (stamps.isEmpty()) {
      // A missing rate is asked for before a long file is read.
      Stamps.rate(opening.file(), stated, options, stamps, notes);
    }
    Samples.Piece data =
        new TextSamples(
                opening.file(),
                first.position(),
                first.number(),
                opening.separator(),
                signals.stream().mapToInt(Integer::intValue).toArray(),
                headings.stream()
                    .mapToDouble(heading -> heading.storedUnit(unit).factor())
                    .toArray(),
                layout.headings().size())
            .scan(
                notes,
                (cells, line) -> {
                  stamps.ifPresent(column -> column.add(time(cells, line)));
                  markerColumns.forEach(column -> column.add(cells, rowsSeen));
                  rowsSeen++;
                });
    if ((!layout.headed()
            || headings.stream().allMatch(heading -> TextSamples.isValue(heading.name())))
        && data.count() < signals.size()) {
      throw InputException.inSetting(
          "channels-in-rows",
          opening.file()
              + ": it has "
              + Numbers.count(data.count(), "row")
              + " of "
              + signals.size()
              + " numbers and no header, so its rows are probably channels; say so, with --channels-in-rows on the command line or read: {channels-in-rows: true} in a study");
    }
    double rate = Stamps.rate(opening.file(), stated, options, stamps, notes);
    List<MarkerColumn.Marker> markers =
        markerColumns.stream().flatMap(column -> column.markers().stream()).toList();
    Timeline timeline =
        Stamps.timeline(
            rate,
            data.count(),
            stamps,
            markers.stream()
                .filter(marker -> Export.isBoundary(marker.label()))
                .mapToLong(MarkerColumn.Marker::sample)
                .toArray(),
            notes);
    Channels channels =
        new Channels(headings.stream().map(heading -> heading.channel(unit)).toList());
    if (!layout.headed()) {
      notes.add("no header with a name for each column was found, so the channels are numbered");
    }
    if (unit.isEmpty()
        && headings.stream()
            .anyMatch(heading -> heading.unit().isEmpty() && heading.storedUnit("").isVoltage())) {
      notes.add(UNIT_ASSUMED);
    }
    return Recording.of(
            List.of(SignalStream.of("EEG", channels, timeline, data.samples())),
            markers.stream()
                .map(marker -> Event.of(timeline.timeOf(marker.sample()), marker.label()))
                .toList())
        .plusNotes(notes);
  }

  /** Text in the place of a time shows a row that is no sample, such as a spreadsheet's totals. */
  private String time(List<String> cells, long line) {
    String cell = timeColumn < cells.size() ? cells.get(timeColumn) : "";
    if (!Stamps.isTime(cell) && !TextTable.isMissing(cell)) {
      throw InputException.inFile(
          opening.file(),
          line,
          "\"" + cell + "\" stands where a time belongs; correct it, or remove the row");
    }
    return cell;
  }

  /** The step by which the cells rise, give or take rounding; NaN if they do not. */
  private static double evenStep(List<String> cells) {
    double[] values =
        cells.stream().limit(ROWS_THAT_SHOW_A_RISE).mapToDouble(TextSamples::number).toArray();
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return values.length == ROWS_THAT_SHOW_A_RISE
            && IntStream.range(0, values.length)
                .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < step / 2)
        ? step
        : Double.NaN;
  }

  private List<String> cells(int column) {
    return firstRows.stream().map(row -> column < row.size() ? row.get(column) : "").toList();
  }

  private void sortColumns() {
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < layout.headings().size(); column++) {
      Heading heading = layout.headings().get(column);
      boolean numeric = layout.numeric().get(column);
      double step =
          column == 0 && !layout.headed() && layout.numeric().cardinality() > 1
              ? evenStep(cells(0))
              : Double.NaN;
      if (step > 0) {
        timeColumn = step == 1 ? -1 : column;
        notes.add(
            "the first column rises evenly, so it is taken for "
                + (step == 1 ? "the samples' numbers" : "their times")
                + " and not for a channel");
      } else if (heading.isTime()
          && timeColumn < 0
          && cells(column).stream().anyMatch(Stamps::isTime)) {
        timeColumn = column;
      } else if (heading.isMarker()
          || heading.isTrigger() && (!numeric || cells(column).contains(""))) {
        markerColumns.add(new MarkerColumn(column, false));
      } else if (numeric
          && !heading.isTime()
          && !heading.isCounter()
          && !(column == 0 && heading.name().isEmpty())) {
        signals.add(column);
        if (heading.isTrigger()) {
          markerColumns.add(new MarkerColumn(column, true));
        }
      } else if (!numeric && isMeantAsSignal(heading, cells(column))) {
        signals.add(column);
      } else if (layout.headed()
          ? !heading.name().isEmpty()
          : cells(column).stream().anyMatch(cell -> !cell.isEmpty())) {
        unused.add(heading.name());
      }
    }
    if (signals.isEmpty()) {
      throw opening.noSamples();
    } else if (!unused.isEmpty()) {
      notes.add(
          "columns that are no signals were left out: "
              + Names.list(unused.stream().distinct().toList()));
    }
  }

  /**
   * An electrode's column, or one of numbers in a form that is refused, must not vanish as text
   * does.
   */
  private static boolean isMeantAsSignal(Heading heading, List<String> cells) {
    return StandardPositions.of(heading.name()).isPresent()
        || cells.stream()
            .anyMatch(cell -> cell.matches("[-+]?\\d+([.,' \u202f\u2019]\\d{3})+[.,]\\d+"));
  }
}
