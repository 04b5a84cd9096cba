package org.nasion.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.nasion.core.device.Device;
import org.nasion.core.extension.About;
import org.nasion.core.settings.Declaration;

/** What every driver must pass, with or without its hardware. */
public final class DeviceContract {
  private DeviceContract() {}

  /**
   * Asserts that its summary and help are there, and that it can say what it could open or why it
   * cannot work.
   */
  public static void checkDeclaration(Device<?> device) {
    About about = device.getClass().getAnnotation(About.class);
    assertTrue(
        about != null && !about.summary().isBlank(),
        device.getClass().getName() + " needs @About with a summary");
    for (Declaration setting : Declaration.of(device.settingsType())) {
      assertFalse(setting.setting().help().isBlank(), setting.name() + " needs help");
    }
    device
        .unavailable()
        .ifPresentOrElse(
            why -> assertFalse(why.isBlank(), "it is unavailable, and does not say why"),
            () ->
                assertTrue(
                    device.addresses().stream().noneMatch(String::isBlank), "an address is blank"));
  }
}
