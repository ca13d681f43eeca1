package org.understudy.service.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.RowCallbackHandler;

/**
 * Statements that go to the database in one round trip, which costs more than a small statement does. They run in order,
 * each sees what was committed before it began, and the first that fails ends them.
 */
public final class Pipeline {
    private final JdbcTemplate jdbc;
    private final StringBuilder statements = new StringBuilder();
    private final List<@Nullable Object> parameters = new ArrayList<>();
    private final List<RowCallbackHandler> readers = new ArrayList<>();

    public Pipeline(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** One statement, whose rows are not needed. */
    public Pipeline add(String sql, @Nullable Object... values) {
        return query(sql, row -> {}, values);
    }

    /** One statement, whose rows the reader gets during {@link #run}. */
    public Pipeline query(String sql, RowCallbackHandler reader, @Nullable Object... values) {
        statements.append(readers.isEmpty() ? "" : ";").append(sql);
        Collections.addAll(parameters, values);
        readers.add(reader);
        return this;
    }

    public void run() {
        if (!readers.isEmpty()) {
            jdbc.execute(statements.toString(), (PreparedStatementCallback<Boolean>) this::execute);
        }
    }

    private boolean execute(PreparedStatement statement) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
        boolean hasRows = statement.execute();
        for (RowCallbackHandler reader : readers) {
            if (hasRows) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    reader.processRow(rows);
                }
            }
            hasRows = statement.getMoreResults();
        }
        return hasRows;
    }
}
