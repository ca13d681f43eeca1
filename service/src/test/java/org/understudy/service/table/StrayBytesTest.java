package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.understudy.service.table.Reading.row;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrayBytesTest {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "\ufeff"})
    void readsTheRestOfAFileAsUtf8(String mark) {
        Reading reading = read(mark + "Größe,site\n" + "1,東京😀\n".repeat(9_000), "2,café\n");

        assertThat(reading.names()).containsExactly("Größe", "site");
        assertThat(reading.rows().subList(0, 9_000)).containsOnly(row(1.0, "東京😀"));
        assertThat(reading.rows()).endsWith(row(2.0, "café"));
        assertThat(reading.grid().warnings()).singleElement().asString().contains("line 9002 has a byte");
    }

    @Test
    void readsRowsThatWereAddedInACodePage() {
        Reading reading = read("x,site\n1,Köln\n", "2,Köln\n3,Köln\n4,Köln\n");

        assertThat(reading.rows()).extracting(row -> row.get(1)).containsOnly("Köln");
        assertThat(reading.grid().warnings()).singleElement().asString().contains("line 3", "3 bytes");
    }

    @Test
    void stillReadsWindows1252ThatIsPartlyValidUtf8ByChance() {
        Reading reading = read("", "Größe,site\n1,“CAFÉ”\n");

        assertThat(reading.names()).containsExactly("Größe", "site");
        assertThat(reading.rows()).containsExactly(row(1.0, "“CAFÉ”"));
        assertThat(reading.grid().format()).contains("windows-1252");
    }

    private Reading read(String utf8, String western) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(utf8.getBytes(StandardCharsets.UTF_8));
        file.writeBytes(western.getBytes(WESTERN));
        return Reading.of(folder, file.toByteArray(), ReadOptions.NONE, TableLimits.DEFAULT);
    }
}
