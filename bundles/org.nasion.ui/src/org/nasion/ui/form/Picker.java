package org.nasion.ui.form;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CheckboxTableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.nasion.ui.Ui;

/** A list of names to tick, with a search. What was chosen before keeps its order. */
final class Picker extends Dialog {
  private final String title;
  private final List<String> names;
  private final Set<String> chosen;
  private final boolean isMany;

  Picker(String title, List<String> offered, List<String> before, boolean isMany) {
    super(Ui.shell());
    this.title = title;
    this.isMany = isMany;
    names = Stream.concat(offered.stream(), before.stream()).distinct().toList();
    chosen = new LinkedHashSet<>(before);
  }

  /** None if the user cancels. */
  Optional<List<String>> ask() {
    return open() == OK ? Optional.of(List.copyOf(chosen)) : Optional.empty();
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    Composite area = (Composite) super.createDialogArea(parent);
    Text search = new Text(area, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    search.setMessage(names.isEmpty() ? "None is known here; type it in the form" : "Search");
    GridDataFactory.fillDefaults().applyTo(search);
    CheckboxTableViewer list =
        CheckboxTableViewer.newCheckList(area, SWT.BORDER | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(list.getControl());
    list.setContentProvider(ArrayContentProvider.getInstance());
    Runnable fill =
        () -> {
          list.setInput(
              names.stream()
                  .filter(
                      name ->
                          name.toLowerCase(Locale.ROOT)
                              .contains(search.getText().strip().toLowerCase(Locale.ROOT)))
                  .toList());
          list.setCheckedElements(chosen.toArray());
        };
    Consumer<String> toggle =
        name -> {
          if (!chosen.remove(name)) {
            if (!isMany) {
              chosen.clear();
            }
            chosen.add(name);
          }
          list.setCheckedElements(chosen.toArray());
        };
    list.addCheckStateListener(event -> toggle.accept((String) event.getElement()));
    // A click on the name counts as one on its box.
    list.getTable()
        .addListener(
            SWT.MouseUp,
            event -> {
              TableItem item = list.getTable().getItem(new Point(event.x, event.y));
              if (item != null && event.button == 1 && event.x >= item.getTextBounds(0).x) {
                toggle.accept(item.getText());
              }
            });
    search.addModifyListener(event -> fill.run());
    fill.run();
    return area;
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Point getInitialSize() {
    return new Point(360, 520);
  }
}
