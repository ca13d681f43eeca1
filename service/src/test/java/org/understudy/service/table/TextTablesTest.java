package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.understudy.service.table.Reading.assertRefused;
import static org.understudy.service.table.Reading.row;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.unit.DataSize;

class TextTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wall width,load\n1.5,20\n2.5,30",
                "sep=;\r\nwall width;load\r\n1,5;20\r\n2,5;30\r\n",
                "Bridge trial, second try\n\nwall width,load\n1.5,20\n\n,\n2.5,30\nMeasured by hand\n",
                "Bridge trial,\nSeed,42\nwall width,load\n1.5,20\n2.5,30\nMean,25\n",
                "# made today, by hand\n# wall width,load\n1.5,20\n#9.5,90\n2.5,30\n",
                "wall width,load\n-,\n1.5,20\n2.5,30\n",
                "wall width,load,\n1.5,20,\n2.5,30,\n",
                "wall width,load\n1.5,20,\n2.5,30,\n",
                "wall width, \"load\"\n1.5, \"20\"\n2.5, \"30\"\n",
                "wall width,load\n1.5,20\nwall width,load\n2.5,30\n\u001a",
                "\"wall width\" load\n  1,5   20\n  2,5\t30\n",
                "wall width    load\n----------    ----\n1.5           20\n2.5           30\n",
                "# \"wall width\" load\n0.15D+01 2.0E+01\n0.25D+01 3.0E+01\nDone in 3 s\n",
                "\"wall width,\"\"load\"\"\"\n\"1.5,\"\"20\"\"\"\n\"2.5,\"\"30\"\"\"\n",
                "wall width\tload\r[mm]\tkN\r1.5\t20\r2.5\t30\r"
            })
    void readsTheSameTableFromEveryForm(String text) {
        Reading reading = Reading.of(folder, text);

        assertThat(reading.names()).containsExactly("wall width", "load");
        assertThat(reading.rows()).containsExactly(row(1.5, 20.0), row(2.5, 30.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1,2.5/b,2,3.5/a,3,4/Total,6,10                     | 2 3 4
            a,1,2.5/b,2,3.5/a,3,4/Total,,10                      | 2 3 4
            a,1,2.5/b,2,3.5/a,3,4/Total,,0                       | 2 3 4
            a,1,2/a,2,3/Total,3,5/b,1,4/b,2,6/Total,3,10/Sum,6,15 | 2 3 5 6
            a,1,2.5/b,2,3.5/a,3,4/Mean,2,3.33/SD,1,0.76          | 2 3 4
            a,1,2.5/b,2,3.5/a,3,4/Total,6,7                      | 2 3 4 5
            a,1,2/a,2,3/Total,3,5/Total,1,4                      | 2 3 4 5
            a,1,5/a,1,5/mean,1,5/max,1,5                         | 2 3 4 5
            """)
    void tellsATotalFromALevelOfThatName(String rows, String lines) {
        assertThat(Reading.of(folder, "rule,x,y\n" + rows.replace('/', '\n')).lines().stream()
                        .map(String::valueOf))
                .containsExactly(lines.split(" ", -1));
    }

    @Test
    void addsUpATotalWithDecimalCommas() {
        assertThat(Reading.of(folder, "rule;y\na;1.200,5\na;0,75\nb;3\nSumme;1.204,25\n")
                        .lines())
                .containsExactly(2L, 3L, 4L);
    }

    @Test
    void accountsOnceForWhatItLeavesOut() {
        Reading reading = Reading.of(folder, "Trial\nx,y\nm,(kg)\n1,2\n\n# paused\n3,4\nTotal,6\n");

        assertThat(reading.lines()).containsExactly(4L, 7L);
        assertThat(reading.table().columns()).extracting(Column::unit).containsExactly("m", "kg");
        assertThat(reading.table().omissions())
                .extracting(Omission::rows, Omission::firstLine)
                .containsExactly(tuple(1L, 1L), tuple(1L, 3L), tuple(1L, 6L), tuple(1L, 8L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"x\",\"y\"\n\"1\",5,6\n\"2\",7,8\n",
                ",x,y\n0,5,6\n1,7,8\n",
                "Unnamed: 0,x,y\n0,5,6\n1,7,8\n",
                "\"x\" \"y\"\n\"1\" 5 6\n\"2\" 7 8\n"
            })
    void takesAnIndexForBookkeeping(String text) {
        Reading reading = Reading.of(folder, text);

        assertThat(reading.table().columns())
                .extracting(Column::hint)
                .containsExactly(ColumnHint.OTHER_BOOKKEEPING, ColumnHint.UNKNOWN, ColumnHint.UNKNOWN);
        assertThat(reading.names()).endsWith("x", "y");
        assertThat(reading.rows().get(1)).endsWith(7.0, 8.0);
    }

    @Test
    void keepsRunsThatLookLikeSomethingElse() {
        Reading reading = Reading.of(folder, "rule,pipe,y\nmax,3\" bore,NA\n#2,\"two\nlines\",1\n'-,,2\nmean,,\n");

        assertThat(reading.rows())
                .containsExactly(
                        row("max", "3\" bore", null),
                        row("#2", "two\nlines", 1.0),
                        row("-", null, 2.0),
                        row("mean", null, null));
        assertThat(reading.lines()).containsExactly(2L, 3L, 5L, 6L);
    }

    @Test
    void readsASingleColumnWhole() {
        assertThat(Reading.of(folder, "x\n1,5\n2,5\n").rows()).containsExactly(row(1.5), row(2.5));
        assertThat(Reading.of(folder, "wall width\n1\n2\n").names()).containsExactly("wall width");
    }

    @Test
    void neverShiftsCells() {
        assertRefused(() -> Reading.of(folder, "a,b,c\n1,2,3\n4,5\n6,7,8\n"), 400, "line 3 has 2 cells");
        assertRefused(() -> Reading.of(folder, "a,b\n1,2\n3,4,5\n6,7\n"), 400, "line 3 has 3 cells");
        assertRefused(() -> Reading.of(folder, "a,b\n1,2,5\n2,3,5\n"), 400, "line 2 has 3 cells");
        assertRefused(() -> Reading.of(folder, "a,b\n7,5,2\n3,5,4\n"), 400, "line 2 has 3 cells");
        assertRefused(() -> Reading.of(folder, "a,b\n1,2\n3,4\n\nc,d,e\n5,6\n"), 400, "line 5");
        assertRefused(() -> Reading.of(folder, "a,b\n1,2\n3,\"4\n5,6\n"), 400, "line 3", "quote");
    }

    @Test
    void asksWhereTheHeaderIsUnclear() {
        String text = "inputs,outputs\nx,y\n1,2\n";

        assertRefused(() -> Reading.of(folder, text), 422, "line 1", "line 2", "`headerRow`");
        assertThat(Reading.of(folder, text, new ReadOptions(null, null, null, null, 2))
                        .names())
                .containsExactly("x", "y");
        assertRefused(() -> Reading.of(folder, "0,1\n3,4\n"), 400, "No row of column names");
        assertRefused(() -> Reading.of(folder, "x,x\n3,4\n"), 400, "\"x\" twice");
        assertRefused(() -> Reading.of(folder, "\n\n"), 400, "empty");
    }

    @Test
    void warnsOfAGuessedCodePageAndTakesANamedOne() {
        byte[] file = "вес,y\n1,2\n".getBytes(Charset.forName("windows-1251"));

        assertThat(encoded(file, null).grid().warnings())
                .singleElement()
                .asString()
                .contains("line 1", "`encoding`");
        assertThat(encoded(file, "windows-1251").names()).containsExactly("вес", "y");
        assertRefused(() -> encoded(file, "UTF-8"), 400, "line 1 is not UTF-8");
        assertRefused(() -> encoded(file, "no such"), 400, "\"no such\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%PDF-1.7", "<?xml version=\"1.0\"?><a/>", "\1\2\3\4\5"})
    void saysWhatToExportInPlaceOfOtherFormats(String content) {
        assertRefused(() -> Reading.of(folder, content), 415, "CSV or xlsx");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", " "})
    void takesWhatIsAtALimitAndRefusesMore(String separator) {
        TableLimits limits = new TableLimits(DataSize.ofBytes(60), 2, 3, 5, DataSize.ofBytes(1));

        assertThat(readWithin(limits, separator, "a,b,c\n1,2,3\n4,5,12345\n").rows())
                .hasSize(2);
        assertRefused(() -> readWithin(limits, separator, "a,b\n1,2\n3,4\n5,6\n"), 413, "max-rows");
        assertRefused(() -> readWithin(limits, separator, "a,b,c,d\n1,2,3,4\n"), 413, "line 1", "max-columns");
        assertRefused(() -> readWithin(limits, separator, "a,b\n1,123456\n"), 413, "line 2", "max-cell-length");
        assertRefused(() -> readWithin(limits, separator, "a".repeat(61)), 413, "max-size");
    }

    private Reading encoded(byte[] file, String encoding) {
        return Reading.of(folder, file, new ReadOptions(encoding, null, null, null, null), TableLimits.DEFAULT);
    }

    private Reading readWithin(TableLimits limits, String separator, String text) {
        return Reading.of(
                folder, text.replace(",", separator).getBytes(StandardCharsets.UTF_8), ReadOptions.NONE, limits);
    }
}
