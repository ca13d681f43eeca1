package org.understudy.bench.growth;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.bench.rig.Postgres;

/** One of PostgreSQL's own programs, which the service's rates are held against. */
record PostgresClient(String program) {
    static final PostgresClient PSQL = new PostgresClient("psql");
    static final PostgresClient PGBENCH = new PostgresClient("pgbench");

    void require() throws IOException, InterruptedException {
        String missing = "This benchmark needs " + program + " on the PATH. Install PostgreSQL's programs; Debian has"
                + " psql in postgresql-client and pgbench in postgresql.";
        try {
            if (new ProcessBuilder(program, "--version").start().waitFor() != 0) {
                throw new IOException("It is there, but does not run.");
            }
        } catch (IOException e) {
            throw new IOException(missing, e);
        }
    }

    /** Runs it against the database, and gives the number that the pattern's group finds in what it prints. */
    double figure(Postgres database, Path directory, String pattern, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment()
                .putAll(Map.of(
                        "PGHOST",
                        "127.0.0.1",
                        "PGPORT",
                        Integer.toString(database.port()),
                        "PGUSER",
                        Postgres.USER,
                        "PGPASSWORD",
                        database.password(),
                        "PGDATABASE",
                        Postgres.DATABASE,
                        "LC_ALL",
                        "C"));
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher figure = Pattern.compile(pattern).matcher(said);
        if (process.waitFor() != 0 || !figure.find()) {
            throw new IOException(program + " failed: " + said);
        }
        return Double.parseDouble(figure.group(1));
    }
}
