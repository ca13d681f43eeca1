package org.understudy.service.problem;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.annotation.Order;

/** Replaces the stack trace of a refused start with its reason and remedy. */
@Order(0)
class StartupFailureAnalyzer implements FailureAnalyzer {
    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof StartupException refusal) {
                return new FailureAnalysis(refusal.getMessage(), refusal.remedy(), refusal);
            }
            if (cause instanceof SQLException sql && isConnectionFailure(sql)) {
                return new FailureAnalysis(
                        "The database cannot be used: " + sql.getMessage(),
                        "Check SPRING_DATASOURCE_URL, SPRING_DATASOURCE_USERNAME and SPRING_DATASOURCE_PASSWORD.",
                        sql);
            }
        }
        return null;
    }

    /** SQLSTATE classes: no connection, refused credentials, no such database. */
    private static boolean isConnectionFailure(SQLException failure) {
        return String.valueOf(failure.getSQLState()).matches("(08|28|3D).*");
    }
}
