package org.understudy.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A whole database as plain SQL. The embedded PostgreSQL comes without pg_dump. */
final class SqlDump {
    /** Flyway's own table, which no migration creates. */
    private static final String HISTORY = """
            CREATE TABLE flyway_schema_history (
                installed_rank integer NOT NULL CONSTRAINT flyway_schema_history_pk PRIMARY KEY,
                version varchar(50), description varchar(200) NOT NULL, type varchar(20) NOT NULL,
                script varchar(1000) NOT NULL, checksum integer, installed_by varchar(100) NOT NULL,
                installed_on timestamp NOT NULL DEFAULT now(), execution_time integer NOT NULL, success boolean NOT NULL
            );
            CREATE INDEX flyway_schema_history_s_idx ON flyway_schema_history (success);
            """;

    private SqlDump() {}

    static String of(DataSource database) throws IOException {
        JdbcClient jdbc = JdbcClient.create(database);
        List<String> parts = new ArrayList<>(List.of("-- Written by releases/record. Never edit it.", HISTORY));
        for (String script : texts(jdbc, "SELECT script FROM flyway_schema_history ORDER BY installed_rank")) {
            parts.add(new ClassPathResource("db/migration/" + script).getContentAsString(UTF_8));
        }
        List<String> tables = texts(jdbc, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");
        parts.add("-- No triggers and no foreign keys while the rows go in.\nSET session_replication_role = replica;");
        parts.add("TRUNCATE " + String.join(", ", tables) + ";");
        tables.forEach(table -> parts.addAll(inserts(jdbc, table)));
        parts.addAll(texts(jdbc, """
                SELECT format('SELECT setval(%L, %s);', sequencename, last_value) FROM pg_sequences
                WHERE schemaname = 'public' AND last_value IS NOT NULL ORDER BY 1"""));
        parts.add("RESET session_replication_role;\n");
        return String.join("\n", parts);
    }

    static void restore(String dump, DataSource database) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            statement.execute(dump);
        }
    }

    private static List<String> inserts(JdbcClient jdbc, String table) {
        List<String> values = texts(jdbc, """
                SELECT CASE is_generated WHEN 'NEVER' THEN format('quote_nullable(%%I)', column_name) ELSE '''DEFAULT''' END
                FROM information_schema.columns WHERE table_schema = 'public' AND table_name = '%s'
                ORDER BY ordinal_position""".formatted(table));
        return texts(jdbc, "SELECT concat_ws(', ', " + String.join(", ", values) + ") FROM ONLY " + table).stream()
                .map(row -> "INSERT INTO " + table + " OVERRIDING SYSTEM VALUE VALUES (" + row + ");")
                .toList();
    }

    private static List<String> texts(JdbcClient jdbc, String sql) {
        return jdbc.sql(sql).query(String.class).list();
    }
}
