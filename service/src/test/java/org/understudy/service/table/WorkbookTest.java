package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.understudy.service.table.Reading.assertRefused;
import static org.understudy.service.table.Reading.row;
import static org.understudy.service.table.Workbooks.parts;
import static org.understudy.service.table.Workbooks.rows;
import static org.understudy.service.table.Workbooks.scripted;
import static org.understudy.service.table.Workbooks.workbook;
import static org.understudy.service.table.Workbooks.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
                "<c t=\"d\" s=\"2\"><v>2024-01-01T00:00:00</v></c>|2024-01-01",
                "<c t=\"d\"><v>2024-01-01T03:04:00.000Z</v></c>|2024-01-01T03:04",
                "<c t=\"d\"><v>2024-01-01</v></c>|2024-01-01",
                "<c t=\"d\"><v>12:00:00</v></c>|0.5",
                "<c t=\"d\"><v>PT36H</v></c>|1.5",
                "<c t=\"inlineStr\"><is><r><rPr><b/></rPr><t>a </t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>|a b",
                "<c><f t=\"array\" ref=\"B2\">SUM(A2*2)</f><v>2.468</v></c>|2.468",
                "<c><f>A2*0</f><v>0</v></c>|0.0",
                "<c t=\"str\"><f>T(A2)</f><v></v></c>|null",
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

    @ParameterizedTest
    @ValueSource(strings = {"", "<v></v>", "<v/>", "<v>0</v>"})
    void refusesAFormulaThatWasNeverCalculated(String result) throws IOException {
        byte[] file = scripted(Map.of("Runs", HEADER + second("<c><f>A2*2</f>" + result + "</c>")));

        assertRefused(() -> read(file, null), 422, "B2", "A2*2", "recalculate");
    }

    @Test
    void takesTheResultsOfAWriterThatAlsoAsksForCalculation() throws IOException {
        Reading reading = read(scripted(Map.of("Runs", rows("x,y,z", "0,=A2*2>0,=A2*0>0", "1,=A3*2>2,=A3*0>0"))), null);

        assertThat(reading.rows()).containsExactly(row(0.0, 0.0, 0.0), row(1.0, 2.0, 0.0));
        assertThat(reading.grid().warnings()).singleElement().asString().contains("C2", "stored as 0");
        byte[] oneEmpty = scripted(Map.of("Runs", rows("x,y", "1,=T(A2)>", "2,=A3*2>4")));
        assertThat(read(oneEmpty, null).rows()).containsExactly(row(1.0, null), row(2.0, 4.0));
        byte[] resultElsewhere = scripted(Map.of("Runs", rows("x,y", "1,=A2*0>0"), "Sums", rows("=1+1>2")));
        assertThat(read(resultElsewhere, "Runs").rows()).containsExactly(row(1.0, 0.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0"})
    void needsNoResultInARowOfTotals(String result) throws IOException {
        byte[] file = scripted(Map.of("Runs", rows("x,y", "1,5", "2,6", "Total,=SUM(B2:B3)>" + result)));
        byte[] running = scripted(Map.of("Runs", rows("x,y", "1,=SUM(A$2:A2)>" + result)));

        assertThat(read(file, null).rows()).containsExactly(row(1.0, 5.0), row(2.0, 6.0));
        assertRefused(() -> read(running, null), 422, "B2");
    }

    @Test
    void warnsOfZerosOnlyIfNoFormulaHasAnythingElse() throws IOException {
        assertThat(read(workbook(rows("x,y", "1,=A2*0>0")), null).grid().warnings())
                .singleElement()
                .asString()
                .contains("B2");
        assertThat(read(workbook(rows("x,y,z", "1,=A2*0>0,=A2*2>2")), null)
                        .grid()
                        .warnings())
                .isEmpty();
    }

    @Test
    void givesAMergedValueToEveryRowBelowATitle() throws IOException {
        Reading reading = merged(
                "A6:A1048576 A1:XFD1 A3:A4 B6:C6",
                "Trial,,",
                "demand,x,y",
                "low,1,5",
                ",2,6",
                "",
                "high,7,",
                ",3,8",
                ",,");

        assertThat(reading.names()).containsExactly("demand", "x", "y");
        assertThat(reading.rows())
                .containsExactly(
                        row("low", 1.0, 5.0), row("low", 2.0, 6.0), row("high", 7.0, 7.0), row("high", 3.0, 8.0));
    }

    @Test
    void countsARunOnceThoughItsCellsAreTwoRowsHigh() throws IOException {
        assertThat(merged("A2:A3 B2:B3", "x,y", "1,5", ",", "2,6").rows())
                .containsExactly(row(1.0, 5.0), row(2.0, 6.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A1:A2 B1:C1 D1:E1|x,wait,,cost,;,mean,sd,mean,sd|x,wait mean,wait sd,cost mean,cost sd",
                "B1:C1 D1:E1|x,wait,,cost,;,mean,sd,mean,sd|x,wait mean,wait sd,cost mean,cost sd",
                "A1:B1 C1:E1|Inputs,,Outputs,,;u,v,wait,cost,loss|u,v,wait,cost,loss",
                "A1:A2 B1:B2 C1:E1|u,v,Rep,,;,,1,2,3|u,v,Rep 1,Rep 2,Rep 3",
                "A1:E1 C2:E2|Trial;u,v,cost,,|u,v,cost 1,cost 2,cost 3",
                "A1:A2|u,v,wait,cost,loss;,kg,s,$,%|u,v,wait,cost,loss",
                "A1:A3 B1:E1 B2:C2 D2:E2|x,Results;,a,,b;,lo,hi,lo,hi|x,a lo,a hi,b lo,b hi"
            })
    void namesEachColumnBelowAMergedHeading(String merges, String header, String names) throws IOException {
        Reading reading = merged(merges, (header + ";1,2,3,4,5;6,7,8,9,10").split(";", -1));

        assertThat(reading.names()).containsExactly(names.split(",", -1));
        assertThat(reading.rows()).containsExactly(row(1.0, 2.0, 3.0, 4.0, 5.0), row(6.0, 7.0, 8.0, 9.0, 10.0));
    }

    @Test
    void passesOverSheetsOfNotes() throws IOException {
        Reading reading = read(
                scripted(Map.of(
                        "Read me", rows("Version,2", "Replications,10"),
                        "Data dictionary", rows("name,meaning,least,most", "x,lanes,1,4"),
                        "Background", rows("Made with the depot model", "Ask before you change it", "Year,2024"),
                        "Runs", rows("x,y", "1,5"))),
                null);

        assertThat(reading.rows()).containsExactly(row(1.0, 5.0));
        assertThat(reading.grid().warnings()).singleElement().asString().contains("\"Read me\"", "`sheet`");
        byte[] runsInBoth = scripted(Map.of("Run info", rows("x,y", "2,6"), "Runs", rows("x,y", "a,5")));
        assertRefused(() -> read(runsInBoth, null), 422, "\"Run info\", \"Runs\"");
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

    @Test
    void boundsARowHoweverItIsWritten() throws IOException {
        byte[] disguised = workbook(
                HEADER + second("<c t=\"str\"><v>" + ("a".repeat(1_000) + ":row").repeat(17_000) + "</v></c>"));
        Map<String, String> parts =
                parts(Map.of("Runs", "<row>" + "<c t=\"s\"><v>0</v></c>".repeat(17) + "</row>"), "", "");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>" + "a".repeat(1_000_000) + "</t></si></sst>");
        byte[] shared = zip(parts);

        assertRefused(() -> read(disguised, null), 413, "A row of the workbook");
        assertRefused(() -> read(shared, null), 413, "line 1 is longer");
    }

    @Test
    void boundsEmptyRowsAndRepeatedSheets() throws IOException {
        byte[] empty = workbook(ONE_RUN + "<row/>".repeat(1_048_600));
        TableLimits tenRows = new TableLimits(DataSize.ofMegabytes(1), 10, 10, 10, DataSize.ofMegabytes(10));
        Map<String, String> parts = parts(Map.of("Runs", ONE_RUN), "", "<sheet name=\"Again\" r:id=\"s0\"/>");

        assertRefused(() -> Reading.of(folder, empty, ReadOptions.NONE, tenRows), 413, "max-rows");
        assertThat(read(zip(parts), null).rows()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void expandsNoEntity(boolean external) throws IOException {
        String value = external
                ? "SYSTEM \"" + Files.writeString(folder.resolve("other"), "7").toUri() + "\""
                : "\"7\"";
        Map<String, String> parts = parts(Map.of("Runs", HEADER + second("<c><v>&e;</v></c>")), "", "");
        parts.computeIfPresent(
                "xl/worksheets/0.xml", (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY e " + value + ">]>" + xml);
        byte[] file = zip(parts);

        assertRefused(() -> read(file, null), 400, "damaged");
    }

    private Reading read(byte[] file, String sheet) {
        return Reading.of(folder, file, new ReadOptions(null, null, null, sheet, null), TableLimits.DEFAULT);
    }

    private static String second(String cell) {
        return "<row r=\"2\"><c r=\"A2\"><v>1.234</v></c>" + cell + "</row>";
    }

    private Reading merged(String ranges, String... lines) throws IOException {
        String merges = ranges.replaceAll("\\S+", "<mergeCell ref=\"$0\"/>");
        return read(workbook(Map.of("Runs", rows(lines)), "<mergeCells>" + merges + "</mergeCells>", ""), null);
    }
}
