package org.nasion.ui.app;

import java.util.List;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.nasion.ui.Views;

/** For looking at signals and cleaning them by eye. */
public final class BrowsePerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    List.of(Views.SIGNALS, Views.FIGURES, Views.TABLE)
        .forEach(Views.begin(layout, "data")::addView);
    List.of(Views.DETAILS, Views.PROBLEMS)
        .forEach(layout.createFolder("notes", IPageLayout.BOTTOM, 0.78f, "data")::addView);
    layout.createFolder("edits", IPageLayout.RIGHT, 0.6f, "notes").addView(Views.EDITS);
  }
}
