package org.nasion.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.nasion.core.Numbers;
import org.nasion.core.data.Table;

/** A table as an Excel workbook. Text goes in as text, so no cell is ever a formula. */
final class Workbook {
  /** Excel's limit, less the heading. Further rows go on further sheets. */
  static final int ROWS_PER_SHEET = 1_048_575;

  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = "xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
  private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String STYLES =
      """
      <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
      <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
      <fills count="2"><fill><patternFill patternType="none"/></fill>
      <fill><patternFill patternType="gray125"/></fill></fills>
      <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
      <cellXfs count="2"><xf/><xf fontId="1" applyFont="1"/></cellXfs>
      <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
      """;

  private final ZipOutputStream zip;
  private final Writer text;

  private Workbook(OutputStream out) {
    zip = new ZipOutputStream(out);
    text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
  }

  static void write(Table table, int rowsPerSheet, OutputStream out) throws IOException {
    Workbook book = new Workbook(out);
    int sheets = Math.max(1, Math.ceilDiv(table.rows().size(), rowsPerSheet));
    book.writeIndex(sheets);
    for (int sheet = 0; sheet < sheets; sheet++) {
      book.begin("xl/worksheets/sheet" + (sheet + 1) + ".xml");
      book.writeSheet(
          table.keyNames(),
          table
              .rows()
              .subList(
                  sheet * rowsPerSheet, Math.min(table.rows().size(), (sheet + 1) * rowsPerSheet)));
    }
    book.text.flush();
    book.zip.finish();
  }

  private void writeIndex(int sheets) throws IOException {
    begin("[Content_Types].xml");
    text.write(
        "<Types xmlns=\""
            + SCHEMAS
            + "package/2006/content-types\"><Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
            + override("workbook", "sheet.main")
            + override("styles", "styles")
            + each(sheets, i -> override("worksheets/sheet" + i, "worksheet"))
            + "</Types>");
    begin("_rels/.rels");
    text.write(relations(relation("book", "officeDocument", "xl/workbook")));
    begin("xl/workbook.xml");
    text.write(
        "<workbook "
            + MAIN
            + " xmlns:r=\""
            + RELATIONS
            + "\"><sheets>"
            + each(
                sheets,
                i ->
                    "<sheet name=\"Results"
                        + (i == 1 ? "" : " " + i)
                        + "\" sheetId=\""
                        + i
                        + "\" r:id=\"sheet"
                        + i
                        + "\"/>")
            + "</sheets></workbook>");
    begin("xl/_rels/workbook.xml.rels");
    text.write(
        relations(
            relation("styles", "styles", "styles")
                + each(sheets, i -> relation("sheet" + i, "worksheet", "worksheets/sheet" + i))));
    begin("xl/styles.xml");
    text.write("<styleSheet " + MAIN + ">" + STYLES + "</styleSheet>");
  }

  private static String each(int sheets, IntFunction<String> element) {
    return IntStream.rangeClosed(1, sheets).mapToObj(element).collect(Collectors.joining());
  }

  private static String override(String part, String type) {
    return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + TYPE + type + "+xml\"/>";
  }

  private static String relations(String elements) {
    return "<Relationships xmlns=\""
        + SCHEMAS
        + "package/2006/relationships\">"
        + elements
        + "</Relationships>";
  }

  private static String relation(String id, String type, String part) {
    return "<Relationship Id=\""
        + id
        + "\" Type=\""
        + RELATIONS
        + "/"
        + type
        + "\" Target=\""
        + part
        + ".xml\"/>";
  }

  /** With a fixed date, so that the same table gives the same bytes. */
  private void begin(String name) throws IOException {
    text.flush();
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    text.write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
  }

  private void writeSheet(List<String> keys, List<Table.Row> rows) throws IOException {
    List<String> head = Stream.concat(keys.stream(), Table.VALUE_COLUMNS.stream()).toList();
    text.write(
        "<worksheet "
            + MAIN
            + "><sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\" state=\"frozen\"/></sheetView></sheetViews><cols><col min=\"1\" max=\""
            + head.size()
            + "\" width=\"15\" customWidth=\"1\"/></cols><sheetData><row r=\"1\">");
    for (int column = 0; column < head.size(); column++) {
      writeText(column, 1, head.get(column));
    }
    int line = 1;
    for (Table.Row row : rows) {
      text.write("</row><row r=\"" + ++line + "\">");
      int column = 0;
      for (String key : keys) {
        writeText(column++, line, row.keys().get(key));
      }
      writeText(column, line, row.measure());
      if (Double.isFinite(row.value())) {
        text.write(
            "<c r=\""
                + letters(column + 1)
                + line
                + "\"><v>"
                + Numbers.full(row.value())
                + "</v></c>");
      }
      writeText(column + 2, line, row.unit());
      writeText(column + 3, line, row.note());
    }
    text.write("</row></sheetData></worksheet>");
  }

  private void writeText(int column, int line, String content) throws IOException {
    if (!content.isEmpty()) {
      text.write(
          "<c r=\""
              + letters(column)
              + line
              + (line == 1 ? "\" s=\"1" : "")
              + "\" t=\"inlineStr\"><is><t xml:space=\"preserve\">"
              + Markup.escaped(content)
              + "</t></is></c>");
    }
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
