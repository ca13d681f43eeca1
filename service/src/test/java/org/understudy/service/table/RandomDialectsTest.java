package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.service.problem.ApiException;

class RandomDialectsTest {
    private static final List<String> NAMES =
            List.of("load", "Größe", "wall width", "cost, total", "a;b", "µ", "3\" pipe", "=y");
    private static final List<String> LABELS =
            List.of("steel", "a, b", "x;y", "say \"go\"", "café", "=1+1", "-", "a|b", "'@x");

    @TempDir
    Path folder;

    @Test
    void readsBackWhatWasWritten() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<String> names = new ArrayList<>(NAMES);
            Collections.shuffle(names, random);
            names = names.subList(0, 2 + random.nextInt(6));
            List<List<Object>> rows = rows(names.size(), random);
            Writing writing = Writing.random(random);
            String text = writing.write(names, rows, random);
            Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")));
            String mark = charset.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";

            String description = "seed " + seed + ", " + charset + "\n" + text;
            Reading reading;
            try {
                reading = Reading.of(folder, (mark + text).getBytes(charset), ReadOptions.NONE, TableLimits.DEFAULT);
            } catch (ApiException e) {
                throw new AssertionError(e.detail() + " " + description, e);
            }

            int skipped = writing.index() ? 1 : 0;
            assertThat(reading.names().stream().skip(skipped).map(Cells::unguard))
                    .as("%s", description)
                    .isEqualTo(names);
            assertThat(reading.rows().stream().map(row -> row.subList(skipped, row.size())))
                    .as("%s", description)
                    .isEqualTo(rows);
        }
    }

    /** The last cell of the first row is below 1, which settles the decimal mark. */
    private static List<List<Object>> rows(int width, Random random) {
        int[] kinds = random.ints(width, 0, 4).toArray();
        kinds[width - 1] = 0;
        List<List<Object>> rows = new ArrayList<>();
        for (int left = 1 + random.nextInt(30); left > 0; left--) {
            List<Object> row = new ArrayList<>();
            for (int kind : kinds) {
                row.add(!row.isEmpty() && !rows.isEmpty() && random.nextInt(10) == 0 ? null : value(kind, random));
            }
            rows.add(row);
        }
        rows.get(0).set(width - 1, 0.25);
        return rows;
    }

    private static Object value(int kind, Random random) {
        return switch (kind) {
            case 0 -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 9));
            case 1 -> (double) random.nextInt(-5000, 5000);
            case 2 -> random.nextInt(10_000_000) / 1000.0;
            default -> pick(random, LABELS);
        };
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private record Writing(
            String separator,
            String lineEnd,
            char mark,
            String grouping,
            String missing,
            boolean quoteAll,
            boolean index) {

        static Writing random(Random random) {
            String separator = pick(random, List.of(",", ";", "\t", "|", " ", "   "));
            char mark = random.nextBoolean() ? '.' : ',';
            return new Writing(
                    separator,
                    pick(random, List.of("\n", "\r\n", "\r")),
                    mark,
                    pick(random, List.of("", "", "", mark == '.' ? "," : ".", "'", " ", "\u00a0")),
                    pick(random, List.of("", "NA", "NaN", "null", "#N/A", "-")),
                    random.nextInt(4) == 0,
                    random.nextInt(4) == 0);
        }

        String write(List<String> names, List<List<Object>> rows, Random random) {
            List<String> lines = new ArrayList<>(pick(
                    random,
                    List.of(List.<String>of(), List.of("Results", ""), List.of("# trial 7, second try"), List.of(""))));
            lines.add(line("", names));
            for (int i = 0; i < rows.size(); i++) {
                lines.add(line(Integer.toString(i), rows.get(i)));
                if (random.nextInt(10) == 0) {
                    lines.add("");
                }
            }
            return String.join(lineEnd, lines) + (random.nextBoolean() ? lineEnd : "");
        }

        private String line(String label, List<?> values) {
            return Stream.concat(
                            index ? Stream.of(label) : Stream.empty(),
                            values.stream().map(this::text))
                    .map(this::quoted)
                    .collect(Collectors.joining(separator));
        }

        private String text(Object value) {
            if (!(value instanceof Double number)) {
                return value == null ? missing : Cells.guard((String) value);
            }
            if (grouping.isEmpty()) {
                return number.toString().replace('.', mark);
            }
            String[] parts = BigDecimal.valueOf(number)
                    .stripTrailingZeros()
                    .toPlainString()
                    .split("\\.", -1);
            return parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", grouping) + (parts.length > 1 ? mark + parts[1] : "");
        }

        private String quoted(String text) {
            boolean needed = text.contains(separator.substring(0, 1))
                    || text.contains("\"")
                    || (text.isEmpty() && separator.startsWith(" "));
            return needed || quoteAll ? '"' + text.replace("\"", "\"\"") + '"' : text;
        }
    }
}
