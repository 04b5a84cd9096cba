package org.nasion.device.stimulator;

import java.util.List;

/**
 * The box's program: it waits for a fixed number of bytes, and then gives a shock and a trigger for
 * each 0 or 1 among the first of them.
 */
record Firmware(int awaited, int stimuli) {
  static final Firmware AS_PRINTED = new Firmware(1020, 1010);

  /** The trigger lines that it pulses, in order; none while it still waits. */
  List<String> triggers(String received) {
    return received.length() < awaited
        ? List.of()
        : received
            .chars()
            .limit(stimuli)
            .filter(next -> next == '0' || next == '1')
            .mapToObj(next -> "Trigger" + (next - '0' + 1))
            .toList();
  }
}
