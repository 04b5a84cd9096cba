package org.nasion.core.device;

import java.util.List;
import java.util.Optional;
import org.nasion.core.settings.Configurable;

/**
 * A driver, on the {@code org.nasion.core.devices} extension point. It implements one or more of
 * the interfaces that extend this one.
 */
public interface Device<S extends Record> extends Configurable<S> {
  /** Why the driver cannot work on this machine, and the cure; none if it can. */
  default Optional<String> unavailable() {
    return Optional.empty();
  }

  /** The ports or streams that it could open now. */
  default List<String> addresses() {
    return List.of();
  }
}
