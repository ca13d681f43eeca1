package org.understudy.service.release;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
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
    private ConfigurableApplicationContext service;

    public Installation(JdbcConnectionDetails server) {
        this.server = server;
        url = server.getJdbcUrl().replaceFirst("(//[^/]+/)[^?]*", "$1" + name);
        onServer("CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'");
        onServer("CREATE USER " + name + " PASSWORD '" + password + "'");
        onServer("REVOKE TEMPORARY ON DATABASE " + name + " FROM PUBLIC");
        JdbcClient.create(new DriverManagerDataSource(url, server.getUsername(), server.getPassword()))
                .sql("GRANT CREATE ON SCHEMA public TO " + name)
                .update();
    }

    /** Fills the database as a release left it. Only the dump needs a superuser, to turn triggers off. */
    public void load(Release release) throws IOException, SQLException {
        onServer("ALTER USER " + name + " SUPERUSER");
        SqlDump.restore(Files.readString(release.database()), database());
        onServer("ALTER USER " + name + " NOSUPERUSER");
    }

    /** For a command. */
    public Environment settings() {
        return new MockEnvironment()
                .withProperty("spring.datasource.url", url)
                .withProperty("spring.datasource.username", name)
                .withProperty("spring.datasource.password", password);
    }

    public DataSource database() {
        return new DriverManagerDataSource(url, name, password);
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
        onServer("DROP DATABASE " + name + " WITH (FORCE)");
        onServer("DROP USER " + name);
    }

    private void onServer(String sql) {
        JdbcClient.create(new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword()))
                .sql(sql)
                .update();
    }
}
