package org.understudy.service.release;

import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.understudy.service.UnderstudyApplication;

/** A service of its own, on a new database in the tests' PostgreSQL. */
final class Installation implements AutoCloseable {
    static final String ADMIN_TOKEN = "the-administrator-of-a-stored-test-database";

    private final String name = "release_" + Long.toUnsignedString(System.nanoTime());
    private final JdbcConnectionDetails server;
    private final String url;
    private ConfigurableApplicationContext service;

    Installation(JdbcConnectionDetails server) {
        this.server = server;
        url = server.getJdbcUrl().replaceFirst("(//[^/]+/)[^?]*", "$1" + name);
        onServer("CREATE DATABASE " + name);
    }

    DataSource database() {
        return new DriverManagerDataSource(url, server.getUsername(), server.getPassword());
    }

    /** Starts the service, which migrates the database, in place of one that is running. */
    Caller start(String role) {
        stop();
        service = SpringApplication.run(
                UnderstudyApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.register-shutdown-hook=false",
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=" + server.getUsername(),
                "--spring.datasource.password=" + server.getPassword(),
                "--understudy.admin-token=" + ADMIN_TOKEN,
                "--understudy.role=" + role);
        return new Caller("http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port"), ADMIN_TOKEN);
    }

    void stop() {
        if (service != null) {
            service.close();
        }
    }

    @Override
    public void close() {
        stop();
        onServer("DROP DATABASE " + name + " WITH (FORCE)");
    }

    private void onServer(String sql) {
        JdbcClient.create(new DriverManagerDataSource(server.getJdbcUrl(), server.getUsername(), server.getPassword()))
                .sql(sql)
                .update();
    }
}
