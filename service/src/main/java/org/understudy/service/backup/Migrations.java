package org.understudy.service.backup;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.output.MigrateResult;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.understudy.service.problem.StartupException;

/** Runs the migrations inside the caller's transaction, so that a restore that fails or is killed leaves nothing. */
final class Migrations {
    private static final Set<String> ENDS_A_TRANSACTION = Set.of("commit", "rollback", "setAutoCommit");

    private Migrations() {}

    static int latest() throws IOException {
        return Arrays.stream(
                        new PathMatchingResourcePatternResolver().getResources("classpath*:db/migration/V*__*.sql"))
                .map(script -> Objects.requireNonNull(script.getFilename()))
                .mapToInt(name -> Integer.parseInt(name.substring(1, name.indexOf("__"))))
                .max()
                .orElseThrow();
    }

    /** Makes the tables as they were at that version. */
    static void create(JdbcTemplate jdbc, int version) {
        MigrateResult result = migrate(jdbc, Integer.toString(version));
        // Flyway's lock is held from here on, but another may have had it first.
        if (result.initialSchemaVersion != null || result.migrationsExecuted == 0) {
            throw new StartupException(
                    "A service or another restore has just begun to use the database.", "Use an empty one.");
        }
    }

    static void upgrade(JdbcTemplate jdbc) {
        migrate(jdbc, "latest");
    }

    private static MigrateResult migrate(JdbcTemplate jdbc, String target) {
        try {
            return Objects.requireNonNull(jdbc.execute(
                    (ConnectionCallback<MigrateResult>) connection -> Flyway.configure()
                            .dataSource(new SingleConnectionDataSource(keptInTransaction(connection), true))
                            .target(target)
                            .load()
                            .migrate()));
        } catch (FlywayException e) {
            throw new StartupException(
                    "The tables cannot be made: "
                            + String.valueOf(NestedExceptionUtils.getMostSpecificCause(e)
                                            .getMessage())
                                    .split("\n", 2)[0]
                            + ".",
                    "Use a database on PostgreSQL 14 or later, and a user that may create tables and functions in it.");
        }
    }

    private static Connection keptInTransaction(Connection connection) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            try {
                return ENDS_A_TRANSACTION.contains(method.getName()) ? null : method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (Connection)
                Proxy.newProxyInstance(Migrations.class.getClassLoader(), new Class<?>[] {Connection.class}, handler);
    }
}
