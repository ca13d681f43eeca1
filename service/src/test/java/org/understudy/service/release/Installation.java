package org.understudy.service.release;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.mock.env.MockEnvironment;
import org.understudy.service.UnderstudyApplication;
import org.understudy.service.database.Secrets;

/** A service of its own, on a new database in the tests' PostgreSQL, as a user with only the privileges in the manual. */
public final class Installation implements AutoCloseable {
    public static final String ADMIN_TOKEN = "the-administrator-of-a-stored-test-database";

    private final String name = "release_" + Long.toUnsignedString(System.nanoTime());
    private final String password = Secrets.generate();
    private final JdbcConnectionDetails server;
    private final String url;
    private final SingleConnectionDataSource connection;
    private ConfigurableApplicationContext service;

    public Installation(JdbcConnectionDetails server) {
        this.server = server;
        url = server.getJdbcUrl().replaceFirst("(//[^/]+/)[^?]*", "$1" + name);
        connection = new SingleConnectionDataSource(url, name, password, true);
        onServer("CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'");

        JdbcClient.create(new DriverManagerDataSource(url, server.getUsername(), server.getPassword()))
                .sql("""
                        CREATE USER %1$s PASSWORD '%2$s';
                        REVOKE TEMPORARY ON DATABASE %1$s FROM PUBLIC;
                        GRANT CREATE ON SCHEMA public TO %1$s""".formatted(name, password))
                .update();
    }

    /** Fills the database as a release left it. Only the dump needs a superuser, to turn triggers off. */
    public void load(Release release) throws IOException, SQLException {
        onServer("ALTER USER " + name + " SUPERUSER");
        SqlDump.restore(Files.readString(release.database()), database());
        onServer("ALTER USER " + name + " NOSUPERUSER");
    }

    /** For a command. */
    public MockEnvironment settings() {
        return new MockEnvironment()
                .withProperty("spring.datasource.url", url)
                .withProperty("spring.datasource.username", name)
                .withProperty("spring.datasource.password", password);
    }

    public DataSource database() {
        return new DriverManagerDataSource(url, name, password);
    }

    /** On one connection, since making one takes far longer than a query. */
    public JdbcClient jdbc() {
        return JdbcClient.create(connection);
    }

    public void migrate() {
        Flyway.configure().dataSource(database()).load().migrate();
    }

    /** The rows of each table, found in another way than a backup finds them. */
    public Map<String, List<String>> rows() {
        Map<String, List<String>> rows = new TreeMap<>();
        for (String table :
                texts("SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE 'flyway%'")) {
            rows.put(table, texts("SELECT t::text FROM " + table + " t ORDER BY 1"));
        }
        return rows;
    }

    /** All else that the service relies on: constraints, indexes, triggers, sequences and Flyway's history. */
    public List<String> structure() {
        return texts("""
                SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint
                WHERE connamespace = 'public'::regnamespace AND conname NOT LIKE 'flyway%'
                UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
                UNION ALL SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal
                UNION ALL SELECT concat(sequencename, last_value) FROM pg_sequences
                UNION ALL SELECT concat(version, script, checksum, success) FROM flyway_schema_history ORDER BY 1""");
    }

    private List<String> texts(String sql) {
        return jdbc().sql(sql).query(String.class).list();
    }

    /** Starts the service, which migrates the database, in place of one that is running. */
    public Caller start(String role) {
        stop();
        service = SpringApplication.run(
                UnderstudyApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.register-shutdown-hook=false",
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + name,
                "--spring.datasource.password=" + password,
                "--understudy.admin-token=" + ADMIN_TOKEN,
                "--understudy.role=" + role);
        return new Caller("http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port"), ADMIN_TOKEN);
    }

    public void stop() {
        if (service != null) {
            service.close();
        }
    }

    @Override
    public void close() {
        stop();
        connection.destroy();
        onServer("DROP DATABASE " + name + " WITH (FORCE)");
        onServer("DROP USER " + name);
    }

    private void onServer(String sql) {
        JdbcClient.create(new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword()))
                .sql(sql)
                .update();
    }
}
