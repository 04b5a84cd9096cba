package org.nasion.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.nasion.core.data.Factors;
import org.nasion.core.data.Table;

class TableFilesTest {
  private static final Table TABLE =
      new Table.Builder()
          .add(Factors.of("subject", "04", "task", "a b"), "mean", -1.5, "µV")
          .add(Factors.of("subject", "04", "task", "a-b"), "mean", 2, "µV", "=1+1 <b>")
          .missing(Factors.of("subject", "05", "task", "a b"), "mean", "µV", "no trials")
          .add(Factors.of("subject", "05", "task", "a b"), "mean", 3, "µV")
          .build();

  @Test
  void wideFormLosesNoValueWhenNamesClash() {
    assertEquals(
        "subject,mean_a_b,mean_a_minus_b,mean_a_b_2\n04,-1.5,2,\n05,,,3\n",
        WideTable.csv(TABLE, List.of("subject", "task")));
  }

  @Test
  void aWorkbookHasNumbersAsNumbersAndTextAsTextOnAsManySheetsAsItNeeds() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Workbook.write(TABLE, 3, bytes);
    Map<String, String> parts = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String xml = new String(zip.readAllBytes(), StandardCharsets.UTF_8);
        FiguresTest.parsed(xml);
        parts.put(entry.getName(), xml);
      }
    }
    String first = parts.getOrDefault("xl/worksheets/sheet1.xml", "");
    assertTrue(
        first.contains("<c r=\"D2\"><v>-1.5</v>")
            && first.contains(">04</t>")
            && first.contains(">=1+1 &lt;b&gt;</t>"));
    assertFalse(first.contains("r=\"D4\""));
    assertTrue(parts.getOrDefault("xl/worksheets/sheet2.xml", "").contains("<c r=\"D2\"><v>3</v>"));
  }
}
