package org.nasion.ui.editor;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The study editor. */
public final class StudyEditor extends ViewPart {
  public void goToLine(int line) {}

  @Override
  public void createPartControl(Composite parent) {}

  @Override
  public void setFocus() {}
}
