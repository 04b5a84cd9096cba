package org.nasion.ui.session;

import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.nasion.session.live.Quality;
import org.nasion.ui.Background;
import org.nasion.ui.Icons;

/** Each electrode and pair, with the faulty ones first. */
public final class QualityView extends LiveView<Table> {
  private static final int REFRESH_MS = 1500;

  @Override
  Table create(Composite parent) {
    Table table = new Table(parent, SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    List.of("Channel", "Last 10 s")
        .forEach(
            heading -> {
              TableColumn column = new TableColumn(table, SWT.NONE);
              column.setText(heading);
              column.setWidth(table.getColumnCount() == 1 ? 90 : 150);
            });
    Background judging = new Background(false);
    table.addListener(SWT.Dispose, event -> judging.drop());
    Bedside.every(
        REFRESH_MS,
        table,
        () ->
            Bedside.SHARED
                .watch()
                .filter(_ -> !judging.isBusy())
                .ifPresent(
                    watch ->
                        judging.start(
                            "Judging the signals",
                            0,
                            _ ->
                                watch.recent().stream()
                                    .flatMap(recent -> Quality.of(recent).stream())
                                    .sorted(Comparator.comparing(Quality::good))
                                    .toList(),
                            all -> fill(table, all),
                            _ -> fill(table, List.of()))));
    return table;
  }

  private static void fill(Table table, List<Quality> all) {
    table.setItemCount(all.size());
    for (int row = 0; row < all.size(); row++) {
      Quality quality = all.get(row);
      table.getItem(row).setText(new String[] {quality.name(), quality.reading()});
      table.getItem(row).setImage(Icons.image(quality.good() ? "done" : "failed"));
    }
  }
}
