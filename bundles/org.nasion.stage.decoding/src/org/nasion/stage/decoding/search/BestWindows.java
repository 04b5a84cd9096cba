package org.nasion.stage.decoding.search;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nasion.core.InputException;
import org.nasion.core.Numbers;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;
import org.nasion.core.data.Window;
import org.nasion.core.extension.About;
import org.nasion.core.figure.Figure;
import org.nasion.core.settings.NoSettings;
import org.nasion.core.stage.Context;
import org.nasion.core.stage.Flow;
import org.nasion.core.stage.Result;
import org.nasion.core.stage.Stage;

/** Counts how often each quarter second lies in a person's best window. */
@About(
    summary = "Shows where the best windows of a window search lie, over all the people.",
    topic = "Decode",
    details =
        "A group step for the table of window-search. By window (best, early or late) and time (the start of a quarter second): count, the number of recordings whose window reaches into it.")
@Flow(gives = Table.class)
public final class BestWindows implements Stage<NoSettings, Table> {
  @Override
  public Result run(NoSettings settings, Table input, Context context) {
    Map<Factors, Double> ends = new HashMap<>();
    input.rows().stream()
        .filter(row -> row.measure().equals("window-end"))
        .forEach(row -> ends.put(row.keys(), row.value()));
    Map<String, List<Window>> windows = new LinkedHashMap<>();
    for (Table.Row row : input.rows()) {
      Double end = row.measure().equals("window-start") ? ends.get(row.keys()) : null;
      if (end != null) {
        windows
            .computeIfAbsent(row.keys().get("window"), _ -> new ArrayList<>())
            .add(new Window(row.value(), end));
      }
    }
    if (windows.isEmpty()) {
      throw new InputException(
          "this table holds no best windows; name a window-search step in input");
    }
    DoubleSummaryStatistics times =
        DoubleStream.concat(
                windows.values().stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(window -> DoubleStream.of(window.start(), window.end())),
                input.rows().stream()
                    .mapToDouble(row -> Numbers.parse(row.keys().get("end")))
                    .filter(Double::isFinite))
            .summaryStatistics();
    List<Window> bins = SearchFigures.bins(new Window(times.getMin(), times.getMax()));
    Table.Builder table = new Table.Builder();
    windows.forEach(
        (name, some) -> {
          double[] counts = SearchFigures.coverage(bins, some);
          for (int bin = 0; bin < counts.length; bin++) {
            table.add(
                Factors.of("window", name, "time", Numbers.full(bins.get(bin).start())),
                "count",
                counts[bin],
                "");
          }
        });
    return Result.of(table.build())
        .plus(
            Figure.of(
                    "Where the best windows lie",
                    SearchFigures.histogram(windows, bins, "Recordings"))
                .withCaption("How often each quarter second lay in a recording's best window."))
        .withSummary(
            "the best windows of "
                + Numbers.count(windows.values().iterator().next().size(), "recording"))
        .withMethods(
            "For each quarter second, the recordings were counted whose best window reached into it.");
  }
}
