package org.nasion.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class WorkbenchTest {
  private static String entry(String folder) {
    return Workbench.entry(new BundleFile(Path.of(folder, "a.jar"), "a", "1", "", false, false));
  }

  @Test
  void aCommaInTheInstallationsPathDoesNotDivideTheListOfBundles() {
    assertEquals("reference:file:EEG%2C 100%25/a.jar", entry("EEG, 100%"));
    assertEquals("reference:file:EEG 100%/a.jar", entry("EEG 100%"));
  }
}
