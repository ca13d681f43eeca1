package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.understudy.service.table.Reading.assertRefused;
import static org.understudy.service.table.Reading.row;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberStyleTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1,234,567|1234567",
                "1.234.567|1234567",
                "0,123|0.123",
                "1 234,5|1234.5",
                "1\u00a0234|1234",
                "1\u202f234,5|1234.5",
                "1'234.5|1234.5",
                "0.7%|0.007",
                "12,5 %|0.125",
                "1.0D+03|1000",
                "1.0-100|1e-100",
                "−2,5E−3|-0.0025",
                ".5|0.5",
                "１．５|1.5",
                "$1,234.50|1234.5",
                "$1,234|1234",
                "-$5|-5",
                "$-5|-5",
                "($5)|-5",
                "$ (1,000.5)|-1000.5",
                "$ -|0",
                "-1.234,5 €|-1234.5",
                "(5 €)|-5",
                "5€|5",
                "R$ 2,5|2.5",
                "CHF 1'200|1200",
                "12 USD|12",
                "+5.|5"
            })
    void readsNumbersAsTheyAreWritten(String cell, double expected) {
        assertThat(Reading.of(folder, "x\ty\n1\t" + cell).rows()).containsExactly(row(1.0, expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10-200",
                "1.5-2",
                "2D3",
                "1f",
                "0x10",
                "1e999",
                "Infinity",
                "1,23",
                "1 2",
                "2024-01-02",
                "%",
                "$",
                "(5)",
                "($5",
                "-$-5",
                "$5%",
                "$5 €",
                "$5-$9",
                "EUR1",
                "1e"
            })
    void takesNoLabelForANumber(String cell) {
        assertThat(NumberStyle.POINT.parse(cell)).isEmpty();
    }

    @Test
    void asksWhetherAMarkGroupsThousands() {
        String text = "x;y\n1;7\n2;1,234\n";

        assertRefused(() -> Reading.of(folder, text), 422, "\"1,234\"", "line 3", "`decimal`");
        assertRefused(() -> Reading.of(folder, "x;y\n2;1.234\n"), 422, "\"1.234\"", "`decimal`");
        assertThat(Reading.of(folder, text, decimal("point")).rows()).endsWith(row(2.0, 1234.0));
        assertThat(Reading.of(folder, text, decimal("comma")).rows()).endsWith(row(2.0, 1.234));
    }

    @Test
    void letsAnyOtherNumberSettleIt() {
        assertThat(Reading.of(folder, "x;y\n1;1,234\n0,5;7\n").rows()).startsWith(row(1.0, 1.234));
        assertThat(Reading.of(folder, "x;y\n1;1,234\n0.5;7\n").rows()).startsWith(row(1.0, 1234.0));
        assertThat(Reading.of(folder, "x,y\n1,1.234\n").rows()).startsWith(row(1.0, 1.234));
    }

    @Test
    void refusesMixedMarksButNotLabels() {
        assertRefused(() -> Reading.of(folder, "x;y\n1;0.5\n2;0,5\n"), 422, "line 2", "line 3", "`decimal`");
        assertThat(Reading.of(folder, "x;gates\n0.5;all\n1;none\n2;1,2\n").rows())
                .endsWith(row(2.0, "1,2"));
    }

    @Test
    void theOpeningRowsSettleALongFileButALaterMixIsStillRefused() {
        String commas = "x;y\n" + "1;0,5\n".repeat(1_500);

        assertThat(Reading.of(folder, commas + "2;1,234\n").rows()).endsWith(row(2.0, 1.234));
        assertRefused(() -> Reading.of(folder, commas + "0.25;1\n"), 422, "mixes", "line 2,", "line 1502");
        assertThat(Reading.of(folder, "x;y\n" + "1;1,234\n".repeat(1_500) + "2;0,5\n")
                        .rows())
                .startsWith(row(1.0, 1.234));
    }

    @Test
    void takesACurrencyForTheUnit() {
        Reading reading = Reading.of(folder, "x,toll,fee\n1,,2 €\n2,\"$1,200.50\",3 €\n3,0,NA\n");

        assertThat(Currencies.asUnits(reading.table())).extracting(Column::unit).containsExactly(null, "$", "€");
        assertThat(reading.rows()).containsExactly(row(1.0, null, 2.0), row(2.0, 1200.5, 3.0), row(3.0, 0.0, null));
    }

    @Test
    void refusesAColumnThatMixesCurrenciesHoweverLate() {
        String text = "x,toll\n" + "0.5,$2.50\n".repeat(1_500) + "1,€3\n";

        assertRefused(() -> Reading.of(folder, text), 422, "\"toll\" mixes currencies", "line 2,", "line 1502");
        assertRefused(() -> Reading.of(folder, text, decimal("point")), 422, "mixes currencies");
    }

    private static ReadOptions decimal(String mark) {
        return new ReadOptions(null, null, mark, null, null);
    }
}
