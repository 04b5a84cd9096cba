package org.nasion.ui.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.nasion.ui.Ui;

/** Runs the workbench. Its arguments are files to open. */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    Display.setAppName("Nasion");
    Display display = PlatformUI.createDisplay();
    try {
      Shell splash = Splash.open(display);
      String[] arguments =
          context.getArguments().get(IApplicationContext.APPLICATION_ARGS) instanceof String[] given
              ? given
              : new String[0];
      List<Path> files = Arrays.stream(arguments).map(Path::of).filter(Files::exists).toList();
      return PlatformUI.createAndRunWorkbench(display, new Advisor(splash, files))
              == PlatformUI.RETURN_RESTART
          ? EXIT_RESTART
          : EXIT_OK;
    } finally {
      display.dispose();
    }
  }

  @Override
  public void stop() {
    Ui.later(() -> PlatformUI.getWorkbench().close());
  }
}
