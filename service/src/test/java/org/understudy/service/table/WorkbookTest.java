package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.understudy.service.table.Reading.assertRefused;
import static org.understudy.service.table.Reading.row;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.unit.DataSize;

class WorkbookTest {
    private static final String HEADER =
            "<row r=\"1\"><c r=\"A1\" t=\"s\"><v>0</v></c><c r=\"B1\" t=\"s\"><v>1</v></c></row>";
    private static final String ONE_RUN = HEADER + second("<c><v>2</v></c>");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<c s=\"1\"><v>0.125</v></c>|0.125",
                "<c><f>A2*2</f><v>1.234</v></c>|1.234",
                "<c t=\"e\"><f>A2/0</f><v>#DIV/0!</v></c>|null",
                "<c t=\"b\"><v>1</v></c>|true",
                "<c s=\"2\"><v>45292</v></c>|2024-01-01",
                "<c s=\"3\"><v>2.5</v></c>|2.5",
                "<c t=\"inlineStr\"><is><t> 2,5 </t></is></c>|2.5",
                "<c s=\"1\"/>|null"
            })
    void readsCellsAsTheyAreStored(String cell, String expected) throws IOException {
        Reading reading = read(workbook("", HEADER + second(cell) + "<row r=\"9\"><c r=\"D9\" s=\"1\"/></row>"), null);

        assertThat(reading.names()).containsExactly("x", "y");
        assertThat(reading.rows()).hasToString("[[1.234, " + expected + "]]");
        assertThat(reading.lines()).containsExactly(2L);
    }

    @Test
    void asksWhichOfSeveralSheets() throws IOException {
        byte[] file = workbook(ONE_RUN, "", HEADER + second("<c><v>3</v></c>"));

        assertRefused(() -> read(file, null), 422, "\"Sheet 0\", \"Sheet 2\"", "`sheet`");
        assertRefused(() -> read(file, "Runs"), 400, "\"Runs\"", "\"Sheet 1\"");
        assertThat(read(file, "sheet2").rows()).containsExactly(row(1.234, 3.0));
    }

    @Test
    void takesNoUnnamedLastColumnForRowNames() throws IOException {
        Reading reading =
                read(workbook(HEADER + "<row r=\"2\"><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>"), null);

        assertThat(reading.names()).containsExactly("x", "y", "column 3");
    }

    @Test
    void refusesAFormulaThatWasNeverCalculated() throws IOException {
        byte[] file = workbook(HEADER + second("<c><f>A2*2</f></c>"));

        assertRefused(() -> read(file, null), 422, "B2", "A2*2");
    }

    @Test
    void refusesDamagedAndOversizedWorkbooks() throws IOException {
        byte[] file = workbook(ONE_RUN);
        byte[] farCell = workbook(HEADER + second("<c r=\"ZZZZZZ2\"><v>1</v></c>"));
        byte[] longRow = workbook(HEADER + second("<c/>".repeat(4_100_000)));
        byte[] otherZip = zip(Map.of("runs.csv", "x,y"));
        TableLimits small = new TableLimits(DataSize.ofMegabytes(1), 10, 10, 10, DataSize.ofBytes(500));

        assertRefused(() -> read(Arrays.copyOf(file, file.length / 2), null), 400, "damaged");
        assertRefused(() -> read(farCell, null), 400, "damaged");
        assertRefused(() -> read(longRow, null), 413, "A row of the workbook");
        assertRefused(() -> read(otherZip, null), 415, "zip archive");
        assertRefused(() -> Reading.of(folder, file, ReadOptions.NONE, small), 413, "max-unpacked-size");
    }

    private Reading read(byte[] file, String sheet) {
        return Reading.of(folder, file, new ReadOptions(null, null, null, sheet, null), TableLimits.DEFAULT);
    }

    private static String second(String cell) {
        return "<row r=\"2\"><c r=\"A2\"><v>1.234</v></c>" + cell + "</row>";
    }

    private static byte[] workbook(String... sheets) throws IOException {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            names.append("<sheet name=\"Sheet %d\" sheetId=\"%d\" r:id=\"s%d\"/>".formatted(i, i + 1, i));
            targets.append("<Relationship Id=\"s%d\" Target=\"worksheets/%d.xml\"/>".formatted(i, i));
            parts.put("xl/worksheets/" + i + ".xml", "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>");
        }
        parts.put("[Content_Types].xml", "<Types>" + type("sharedStrings") + type("styles") + "</Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
                        + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>x</t></si><si><t>y</t></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>
                """);
        return zip(parts);
    }

    private static String type(String part) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\""
                + "application/vnd.openxmlformats-officedocument.spreadsheetml." + part + "+xml\"/>";
    }

    private static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
