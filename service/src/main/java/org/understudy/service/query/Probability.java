package org.understudy.service.query;

import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;

/** Checks a request's level or risk. */
final class Probability {
    private Probability() {}

    static double checked(String field, @Nullable Double given, double byDefault) {
        double value = given == null ? byDefault : given;
        if (value > 0 && value < 1) {
            return value;
        }
        throw ApiException.badRequest(field + " is " + value + ". Use a share above 0 and below 1, such as " + byDefault
                + " for " + Math.round(100 * byDefault) + "%.");
    }
}
