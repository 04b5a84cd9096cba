package org.nasion.core.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nasion.core.InputException;
import org.nasion.core.data.Window;

class BinderTest {
  enum Kind {
    PEAK_TO_PEAK,
    NONE
  }

  record Band(
      @Setting(help = "Name.") String name,
      @Setting(help = "Edges.", unit = "Hz", byDefault = "[8 Hz, 12 Hz]") Window edges) {}

  record All(
      @Setting(help = "Edge.", unit = "Hz", byDefault = "none", positive = true) Double highpass,
      @Setting(help = "Shift.", unit = "s", byDefault = "0") double maxShift,
      @Setting(help = "Order.", byDefault = "4", min = 1, max = 8) int order,
      @Setting(help = "Kind.", byDefault = "none") Kind kind,
      @Setting(help = "Limit.", unit = "µV µM", byDefault = "none") Quantity limit,
      @Setting(help = "Bands.", byDefault = "[]") List<Band> bands,
      @Setting(help = "Events.", byDefault = "[]") Conditions events) {
    All {
      if (order == 7) {
        throw InputException.inSetting("order", "not seven");
      }
    }
  }

  @Test
  void defaultsFillWhatIsLeftOut() {
    assertEquals(
        new All(null, 0, 4, Kind.NONE, null, List.of(), new Conditions(Map.of())),
        Binder.bind(All.class, "{}"));
  }

  @Test
  void unitsAreConvertedExactlyAndOneValueStandsForAListOrAGroup() {
    All all =
        Binder.bind(
            All.class,
            "{highpass: 0.1 kHz, max-shift: \"17,5 ms\", kind: peak-to-peak, limit: 0.15 mV, bands: alpha, events: {\"yes\": [4, 5]}}");
    assertEquals(
        new All(
            100.0,
            0.0175,
            4,
            Kind.PEAK_TO_PEAK,
            new Quantity(150, "µV"),
            List.of(new Band("alpha", new Window(8, 12))),
            new Conditions(Map.of("yes", List.of("4", "5")))),
        all);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
      {highpass: 1}                            | needs a unit
      {highpass: 1 s}                          | expected Hz, not s
      {highpass: 0 Hz}                         | must be above 0 Hz
      {highpass: "1,000 Hz"}                   | decimals or thousands
      {order: 2.5}                             | whole number
      {order: 9}                               | from 1 to 8
      {order: 7}                               | not seven
      {kind: peak}                             | not one of peak-to-peak, none
      {bands: [{edges: [1 Hz, 2 Hz]}]}         | "name" is missing
      {bands: {name: a, edges: [2 Hz, 1 Hz]}}  | ends before it starts
      """)
  void mistakesSayWhatWouldWork(String settings, String expected) {
    String message =
        assertThrows(InputException.class, () -> Binder.bind(All.class, settings)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void anyTextSurvivesBeingWrittenAndRead() {
    RandomGenerator random = new SplittableRandom(1);
    String signs = "ab1 -.,:[]{}\"'\\\n\tµ#";
    for (int round = 0; round < 2000; round++) {
      String text =
          random
              .ints(random.nextInt(6), 0, signs.length())
              .mapToObj(i -> "" + signs.charAt(i))
              .collect(Collectors.joining());
      Node node =
          new Node.Mapping(
              List.of(
                  new Node.Entry(text, 0, new Node.Sequence(List.of(new Node.Text(text, 0)), 0))),
              0);
      assertEquals(node, Node.parse(node.toString()));
    }
  }
}
