package org.nasion.ui.app;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.nasion.ui.Views;

/** The welcome page alone. */
public final class StartPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    layout.addStandaloneView(
        Views.WELCOME, false, IPageLayout.LEFT, IPageLayout.RATIO_MAX, layout.getEditorArea());
  }
}
