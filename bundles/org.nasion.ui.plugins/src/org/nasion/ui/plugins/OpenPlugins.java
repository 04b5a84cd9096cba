package org.nasion.ui.plugins;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.nasion.ui.Ui;

/** The entry in the Help menu. */
public final class OpenPlugins extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (new PluginsDialog(Ui.shell()).open() == PluginsDialog.RESTART) {
      PlatformUI.getWorkbench().restart(false);
    }
    return null;
  }
}
