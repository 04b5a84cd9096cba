package org.nasion.ui.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.extension.Example;
import org.nasion.core.extension.Point;
import org.nasion.core.format.Formats;
import org.nasion.core.format.ReadOptions;
import org.nasion.core.text.TextTable;
import org.nasion.testkit.ClasspathCatalog;
import org.nasion.ui.testing.Scenario;
import org.nasion.ui.testing.User;
import org.nasion.ui.testing.WindowTest;

class SessionWindowTest {
  @Test
  @Tag("slow")
  void aWholeSimulatedSessionRunsInTheWindow(@TempDir Path folder) throws Exception {
    ClasspathCatalog.get()
        .get(Point.EXAMPLE, "yes-no")
        .create(Example.class)
        .write(folder, ClasspathCatalog.get(), _ -> {});
    Files.writeString(folder.resolve("session.yaml"), "seed: 1\n", StandardOpenOption.APPEND);
    WindowTest.run(Operating.class, folder);
    try (Stream<Path> sessions = Files.list(folder.resolve("sessions"))) {
      Path saved = sessions.findFirst().orElseThrow();
      assertEquals(80, TextTable.read(saved.resolve("trials.csv")).rows().size());
      assertEquals(5, TextTable.read(saved.resolve("answers.csv")).rows().size());
    }
    assertEquals(
        2,
        Formats.read(ClasspathCatalog.get(), folder.resolve("rest.xdf"), ReadOptions.NONE)
            .streams()
            .size());
  }

  /** Records a little, and then runs a session with a pause in it. */
  public static final class Operating implements Scenario {
    @Override
    public void run(User user) {
      user.open(user.folder().resolve(Example.STUDY), SessionPerspective.ID);
      user.see("no medical device");
      user.screenshot("session-ready");
      user.fill(user.find(Text.class, "Devices"), "patient");
      user.fill(user.find(Combo.class, "Real time"), "100 times");
      user.click("Record…");
      user.press("ctrl+a");
      user.type(user.folder().resolve("rest.xdf").toString());
      user.press("Return");
      user.see("S7_D6");
      user.click("Stop");
      user.see("Ended after");

      user.click("Start");
      user.await(
          "feedback trials",
          () ->
              Bedside.SHARED
                  .session()
                  .filter(session -> session.standing().block() == 3)
                  .isPresent());
      user.click("Pause");
      user.see("Paused");
      user.see("No sign of sleep");
      user.click("Resume");
      user.await(
          "an open answer",
          () ->
              Bedside.SHARED
                  .session()
                  .filter(session -> !session.standing().answers().isEmpty())
                  .isPresent());
      user.screenshot("session-running");
      user.await("the end", () -> !Bedside.SHARED.isBusy());
      user.see("open questions are unlocked");
      user.see("estimated chance that this is wrong");
      user.screenshots("session");
    }
  }
}
