package org.understudy.service.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a backup holds, as docs/backup.md describes it. A change needs a new version of the format.
 *
 * @param serviceVersion the release that made it, for people to read
 * @param schemaVersion the number of the last migration that the database had
 * @param sequences the last value of each sequence that has given one
 */
record Manifest(
        String format,
        int formatVersion,
        @Nullable String serviceVersion,
        int schemaVersion,
        Instant createdAt,
        List<Table> tables,
        Map<String, Long> sequences) {
    static final String FORMAT = "understudy-backup";
    static final int VERSION = 1;
    static final String ENTRY = "manifest.json";

    Manifest {
        Objects.requireNonNull(createdAt);
        tables = List.copyOf(tables);
        sequences = new TreeMap<>(Map.copyOf(sequences));
    }

    record Table(String name, List<String> columns, long rows) {
        Table {
            Objects.requireNonNull(name);
            columns = List.copyOf(columns);
        }

        static String entry(String name) {
            return "tables/" + name + ".copy";
        }
    }

    /** Enough for a user to tell one installation from another. */
    String contents() {
        return count("study", "study", "studies") + ", " + count("observation", "observation", "observations") + ", "
                + count("model_version", "model version", "model versions") + " and "
                + count("app_user", "user", "users");
    }

    private String count(String table, String one, String many) {
        long rows = tables.stream()
                .filter(each -> each.name().equals(table))
                .mapToLong(Table::rows)
                .sum();
        return rows + " " + (rows == 1 ? one : many);
    }
}
