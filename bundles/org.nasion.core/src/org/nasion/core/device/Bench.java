package org.nasion.core.device;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.nasion.core.extension.Catalog;

/**
 * What a driver of streams is given.
 *
 * @param folder to which the paths in its settings are relative
 * @param clock the time in s, on which all devices stamp their samples; in a simulation it runs
 *     faster than real time
 */
public record Bench(Catalog catalog, Path folder, DoubleSupplier clock) {
  public double now() {
    return clock.getAsDouble();
  }
}
