package org.nasion.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class UiTest {
  @Test
  void theChosenKindOfFileReplacesOnlyTheOfferedEnding() {
    List<String> endings = List.of(".svg", ".png", ".pdf");
    assertEquals("a.svg", Ui.withEnding("a", endings, 0));
    assertEquals("a.pdf", Ui.withEnding("a.svg", endings, 2));
    assertEquals("a.PNG", Ui.withEnding("a.PNG", endings, 0));
    assertEquals("a.png", Ui.withEnding("a.png", endings, 2));
    assertEquals("v1.2.png", Ui.withEnding("v1.2", endings, 1));
  }
}
