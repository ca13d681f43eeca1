package org.understudy.service.backup;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/**
 * What the migrations have made, asked of PostgreSQL so that none can be forgotten. That is taken to be everything in
 * the current schema that is no part of an extension, and belongs to the owner of Flyway's history or to a user who ran a
 * migration. They differ if the service was given another user before an upgrade.
 */
final class Catalogue {
    static final String HISTORY = "flyway_schema_history";

    private static final String SCHEMA = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())";
    private static final String OWNERS = "(SELECT relowner FROM pg_class WHERE oid = '" + HISTORY
            + "'::regclass UNION SELECT r.oid FROM pg_roles r JOIN " + HISTORY + " ON installed_by = rolname)";
    private static final String RELATIONS =
            "SELECT oid, relname, relkind, relowner FROM pg_class c WHERE relnamespace = " + SCHEMA + " AND "
                    + notInExtension("pg_class", "c");
    private static final String WITH_OURS =
            "WITH ours AS (" + RELATIONS + " AND relowner IN " + OWNERS + " AND relname <> '" + HISTORY + "') ";

    private final JdbcTemplate jdbc;

    Catalogue(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static String quoted(Collection<String> names) {
        return names.stream().map(Catalogue::quoted).collect(Collectors.joining(", "));
    }

    /** For this transaction: values as text that any server reads back exactly, and all the time that it takes. */
    void prepareToCopy() {
        jdbc.execute("""
                SELECT set_config(name, value, true) FROM pg_settings JOIN (VALUES
                    ('extra_float_digits', '3'), ('TimeZone', 'UTC'), ('IntervalStyle', 'postgres'),
                    ('bytea_output', 'hex'), ('array_nulls', 'on'), ('row_security', 'off'), ('statement_timeout', '0'),
                    ('idle_in_transaction_session_timeout', '0'), ('transaction_timeout', '0')
                ) wanted (name, value) USING (name)""");
    }

    /** Whoever's they are. */
    List<String> allTables() {
        return names("SELECT relname FROM (" + RELATIONS + ") r WHERE relkind = 'r' ORDER BY 1");
    }

    /** Without Flyway's history, which the migrations write again. */
    List<String> tables() {
        return allTables().contains(HISTORY)
                ? names(WITH_OURS + "SELECT relname FROM ours WHERE relkind = 'r' ORDER BY 1")
                : List.of();
    }

    /** Without those that the database computes. */
    List<String> columns(String table) {
        return names("""
                SELECT attname FROM pg_attribute
                WHERE attrelid = ?::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
                ORDER BY attnum""", quoted(table));
    }

    List<String> sequences() {
        return names(WITH_OURS + "SELECT relname FROM ours WHERE relkind = 'S' ORDER BY 1");
    }

    /** Each as DROP ROUTINE wants it. */
    List<String> routines() {
        return names("SELECT oid::regprocedure::text FROM pg_proc p WHERE pronamespace = " + SCHEMA
                + " AND proowner IN " + OWNERS + " AND " + notInExtension("pg_proc", "p"));
    }

    /** For each foreign key, the statement that drops it and the one that adds it again. */
    Map<String, String> foreignKeys() {
        Map<String, String> statements = new LinkedHashMap<>();
        jdbc.query(WITH_OURS + """
                SELECT format('ALTER TABLE %I DROP CONSTRAINT %I', relname, conname),
                       format('ALTER TABLE %I ADD CONSTRAINT %I %s', relname, conname, pg_get_constraintdef(k.oid))
                FROM pg_constraint k JOIN ours ON conrelid = ours.oid WHERE contype = 'f' ORDER BY k.oid""", (RowCallbackHandler) row -> statements.put(row.getString(1), row.getString(2)));
        return statements;
    }

    int schemaVersion() {
        return Objects.requireNonNull(jdbc.queryForObject(
                "SELECT coalesce(max(version::integer), 0) FROM " + HISTORY + " WHERE success", Integer.class));
    }

    private List<String> names(String sql, Object... parameters) {
        return jdbc.query(sql, (row, index) -> row.getString(1), parameters);
    }

    private static String notInExtension(String catalogue, String alias) {
        return "NOT EXISTS (SELECT FROM pg_depend WHERE classid = '" + catalogue + "'::regclass AND objid = " + alias
                + ".oid AND deptype = 'e')";
    }
}
