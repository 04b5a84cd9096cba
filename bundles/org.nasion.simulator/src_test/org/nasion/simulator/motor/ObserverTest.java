package org.nasion.simulator.motor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Event;
import org.nasion.core.data.Recording;
import org.nasion.core.data.SignalStream;
import org.nasion.simulator.Montage;

class ObserverTest {
  @Test
  void theArmIsAtItsTargetOnArrivalAndAtHomeBefore() {
    Observer observer =
        new Observer(Montage.of("Cz", "PO3", "PO4", "EOGL", "EOGR", "EOGU", "EOGD"), 1, 5);
    Recording run = observer.robotRun(1, 8);
    SignalStream arm = run.focusOn("Robot").stream();
    List<Reach> reaches = observer.reaches(1, 8);
    assertEquals(
        8,
        reaches.stream()
            .map(reach -> List.of(reach.column() + 1, reach.row() + 1))
            .distinct()
            .count());
    assertEquals(
        reaches.stream().map(Reach::arrival).toList(),
        run.events(List.of(Observer.ARRIVAL)).stream().map(Event::time).toList());
    for (Reach reach : reaches) {
      assertArrayEquals(
          new float[] {(float) (20 * reach.column()), (float) (20 * reach.row())},
          arm.read(arm.timeline().sampleAt(reach.arrival()).orElseThrow(), 1).values(),
          0.05f);
      assertArrayEquals(
          new float[2],
          arm.read(arm.timeline().sampleAt(reach.arrival() - 3).orElseThrow(), 1).values(),
          0.05f);
    }
  }
}
