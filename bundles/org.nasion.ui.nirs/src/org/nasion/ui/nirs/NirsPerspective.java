package org.nasion.ui.nirs;

import java.util.List;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.nasion.ui.Views;

/** The probe with its quality, beside the haemoglobin that it saw. */
public final class NirsPerspective implements IPerspectiveFactory {
  static final String ID = "org.nasion.ui.nirs";
  static final String PROBE = ID + ".probe";
  static final String COURSE = ID + ".course";
  static final String RESPONSES = ID + ".responses";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    Views.begin(layout, "main").addView(PROBE);
    List.of(COURSE, Views.SIGNALS, Views.TABLE, Views.EDITS, Views.PROBLEMS)
        .forEach(layout.createFolder("below", IPageLayout.BOTTOM, 0.55f, "main")::addView);
    List.of(RESPONSES, Views.FIGURES)
        .forEach(layout.createFolder("side", IPageLayout.RIGHT, 0.5f, "main")::addView);
  }
}
