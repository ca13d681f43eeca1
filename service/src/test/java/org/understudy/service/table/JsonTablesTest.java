package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.understudy.service.table.Reading.assertRefused;
import static org.understudy.service.table.Reading.row;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.unit.DataSize;

class JsonTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n\n%s\n", "[%s,%s,%s]", "\ufeff [\r\n %s,\r\n %s,\r\n %s\r\n]\r\n"})
    void readsRecordsWhateverKeysEachHas(String form) {
        Reading reading = read(form.formatted(
                "{'x': 1.234, 'open': true, 'out': null}",
                "{'out': {'wait': NaN, 'cost': 2e3}, 'open': false, 'x': 2}",
                "{'x': 3, 'out': {'wait': 0.5}, 'trace': [1, {'a': 2}], 'rule': ' fifo '}"));

        assertThat(reading.names()).containsExactly("x", "open", "out.wait", "out.cost", "trace", "rule");
        assertThat(reading.rows())
                .containsExactly(
                        row(1.234, "true", null, null, null, null),
                        row(2.0, "false", null, 2000.0, null, null),
                        row(3.0, null, 0.5, null, "[...]", "fifo"));
    }

    @Test
    void namesTheLineOfABrokenRecord() {
        assertRefused(() -> read("{'x': 1}\n{'x': 2,, }\n"), 400, "line 2", "not valid JSON");
        assertRefused(() -> read("[{'x': 1},\n{'x': 2}"), 400, "line 2", "cut short");
        assertRefused(() -> read("[{'x': 1},\n7]"), 400, "line 2", "\"7\"");
        assertRefused(() -> read("{'x': 1}\n{'a.b': 1, 'a': {'b': 2}}"), 400, "line 2", "\"a.b\" twice");
    }

    @Test
    void takesNoWholeDocumentForOneRun() {
        assertRefused(() -> read("{'seed': 1, 'runs': [{'x': 1}]}"), 415, "an object for each run");
        assertRefused(() -> read("{'x': {'0': 1, '1': 2}, 'y': {'0': 5, '1': 6}}"), 415, "orient");
        assertThat(read("{'x': 1, 'y': 5}").rows()).containsExactly(row(1.0, 5.0));
    }

    @Test
    void keepsToTheLimits() {
        assertRefused(() -> withinLimits("[{'a':1},{'b':1},{'c':1}]"), 413, "max-columns");
        assertRefused(() -> withinLimits("[{'a':1},{'a':1},{'a':1},{'a':1}]"), 413, "max-rows");
        assertRefused(() -> withinLimits("[{'a':'sixsix'}]"), 413, "max-cell-length");
        assertRefused(() -> read("{'a':".repeat(2_000)), 413, "nesting");
    }

    private Reading read(String json) {
        return Reading.of(folder, json.replace('\'', '"'));
    }

    private Reading withinLimits(String json) {
        TableLimits limits = new TableLimits(DataSize.ofMegabytes(1), 3, 2, 5, DataSize.ofBytes(1));
        return Reading.of(folder, json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), ReadOptions.NONE, limits);
    }
}
