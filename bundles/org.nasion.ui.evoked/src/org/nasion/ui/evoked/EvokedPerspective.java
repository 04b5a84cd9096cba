package org.nasion.ui.evoked;

import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.nasion.ui.Theme;
import org.nasion.ui.Views;

/** The views of an evoked-potential study as tabs, each of which has the whole height. */
public final class EvokedPerspective implements IPerspectiveFactory {
  static final String ID = "org.nasion.ui.evoked";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    IFolderLayout main = Views.begin(layout, "main");
    for (String view : List.of("waves", "artefact", "peaks", "statistics", "stimulator")) {
      main.addView(ID + "." + view);
    }
    List.of(Views.FIGURES, Views.TABLE, Views.EDITS, Views.PROBLEMS).forEach(main::addView);
  }

  /** Divides a view into a row of controls, which it gives, and what is added below. */
  static Composite controlsAbove(Composite view) {
    view.setLayout(GridLayoutFactory.fillDefaults().spacing(0, 0).create());
    Composite row = Theme.PANEL.behind(new Composite(view, SWT.NONE));
    row.setLayoutData(new GridData(SWT.FILL, SWT.TOP, true, false));
    row.setLayout(
        RowLayoutFactory.fillDefaults()
            .center(true)
            .spacing(8)
            .wrap(false)
            .extendedMargins(6, 6, 0, 4)
            .create());
    return row;
  }
}
