package org.understudy.service.observation;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.space.FailureRule;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.ObservationQuery.Filter;
import org.understudy.service.observation.ObservationQuery.Status;
import org.understudy.service.problem.ApiException;

/** Sorts and filters a study's observations in the database. No index serves that, so it reads them all. */
@Repository
class ObservationFinder {
    private static final String QUERY_CANCELED = "57014";
    private static final String NUMBER = "(b.last_number - b.size + o.ordinal)";
    // OFFSET 0 keeps the planner to one index range a block, as in StoredRuns.
    private static final String ALL = """
            observation_block b CROSS JOIN LATERAL (SELECT * FROM observation WHERE block_id = b.id OFFSET 0) o""";

    private final JdbcClient jdbc;

    /** The numbers of one page, in order, and how many observations match in all. */
    record Matches(List<Long> numbers, long total) {}

    ObservationFinder(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Runs up to two statements, and refuses the request if one takes longer than the timeout. */
    @Transactional(readOnly = true)
    Matches find(DataSnapshot snapshot, ObservationQuery query, long skip, int limit, Duration timeout) {
        long last = snapshot.lastNumber();
        if (query.matchesAll() && query.sort() == null) {
            return new Matches(
                    LongStream.range(skip, last)
                            .limit(limit)
                            .mapToObj(place -> query.descending() ? last - place : place + 1)
                            .toList(),
                    last);
        }
        jdbc.sql("SET LOCAL statement_timeout = " + timeout.toMillis()).update();
        try {
            return select(snapshot, query, Math.min(skip, last), limit);
        } catch (DataAccessException e) {
            if (e.getCause() instanceof SQLException cause && QUERY_CANCELED.equals(cause.getSQLState())) {
                throw ApiException.unavailable(
                        "Sorting and filtering this study's " + last + " observations took too long. Try again when"
                                + " the service is less busy, or export them and use a tool of your own.",
                        timeout);
            }
            throw e;
        }
    }

    private Matches select(DataSnapshot snapshot, ObservationQuery query, long skip, int limit) {
        Sql sql = new Sql(snapshot, query);
        String matching = sql.matching();
        List<Long> numbers = jdbc.sql(
                        "SELECT " + NUMBER + matching + sql.order() + " OFFSET " + skip + " LIMIT " + limit)
                .params(sql.parameters)
                .query((row, index) -> row.getLong(1))
                .list();
        if (query.matchesAll()) {
            return new Matches(numbers, snapshot.lastNumber());
        }
        boolean reachedTheEnd = numbers.size() < limit && (skip == 0 || !numbers.isEmpty());
        return new Matches(
                numbers,
                reachedTheEnd
                        ? skip + numbers.size()
                        : jdbc.sql("SELECT count(*)" + matching)
                                .params(sql.parameters)
                                .query(Long.class)
                                .single());
    }

    /** Writes the clauses of one query, and gathers their parameters. No text of the user's gets into either. */
    private static final class Sql {
        private final DataSnapshot snapshot;
        private final ObservationQuery query;
        private final Space space;
        private final Map<String, Object> parameters = new HashMap<>();

        Sql(DataSnapshot snapshot, ObservationQuery query) {
            this.snapshot = snapshot;
            this.query = query;
            space = snapshot.study().space();
        }

        String matching() {
            List<String> conditions = new ArrayList<>();
            conditions.add("b.study_id = " + bind(snapshot.study().id()));
            conditions.add("b.last_number <= " + bind(snapshot.lastNumber()));
            for (Filter filter : query.filters()) {
                conditions.add(value(filter.column()) + " " + filter.operator() + " " + bind(filter.value()));
            }
            Status status = query.status();
            if (status != null) {
                conditions.add(
                        switch (status) {
                            case IN_USE -> "NOT " + withdrawn();
                            case WITHDRAWN -> withdrawn();
                            case FAILED -> failed();
                        });
            }
            String source = query.numbers().isEmpty()
                    ? ALL
                    : StoredRuns.rowsNumbered(
                            snapshot.study(),
                            query.numbers().stream().distinct().toList());
            return " FROM " + source + " WHERE " + String.join(" AND ", conditions);
        }

        String order() {
            String direction = query.descending() ? " DESC" : "";
            Integer sort = query.sort();
            return sort == null
                    ? " ORDER BY b.last_number" + direction + ", o.ordinal" + direction
                    : " ORDER BY " + value(sort) + direction + " NULLS LAST, 1";
        }

        private String withdrawn() {
            return "(SELECT " + bind(snapshot.withdrawn().toMultirange()) + "::int8multirange) @> " + NUMBER;
        }

        /** As {@link Run#judged} has it. */
        private String failed() {
            List<String> reasons = new ArrayList<>(List.of("o.failed"));
            for (int output = 0; output < space.outputs().size(); output++) {
                FailureRule rule = space.outputs().get(output).failure();
                if (!rule.equals(FailureRule.NONE)) {
                    String value = value(space.inputs().size() + output);
                    double[] codes = rule.values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    reasons.add(value + " = ANY (" + bind(codes) + ")");
                    reasons.add(value + " <= " + bind(rule.atMost()));
                    reasons.add(value + " >= " + bind(rule.atLeast()));
                }
            }
            return "(" + String.join(" OR ", reasons) + ")";
        }

        /** Null where it is missing, since PostgreSQL takes NaN for the greatest number. */
        private String value(int column) {
            int inputs = space.inputs().size();
            return column < inputs
                    ? "o.inputs[" + (column + 1) + "]"
                    : "nullif(o.outputs[" + (column - inputs + 1) + "], 'NaN')";
        }

        private String bind(Object value) {
            String name = "p" + parameters.size();
            parameters.put(name, value);
            return ":" + name;
        }
    }
}
