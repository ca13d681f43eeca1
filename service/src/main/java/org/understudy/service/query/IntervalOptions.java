package org.understudy.service.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.service.api.model.Interval;
import org.understudy.service.api.model.IntervalOf;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.api.model.PointIntervals;
import org.understudy.service.problem.ApiException;

/** The checked options of an interval request. */
record IntervalOptions(IntervalKind kind, double level, int replications) {
    private static final double DEFAULT_LEVEL = 0.95; // As the OpenAPI file says.
    private static final int DEFAULT_T_REPLICATIONS = 10; // Likewise.

    static IntervalOptions of(IntervalRequest request) {
        IntervalKind kind = switch (Objects.requireNonNullElse(request.getOf(), IntervalOf.MEAN)) {
            case MEAN -> IntervalKind.MEAN;
            case RUNS -> IntervalKind.RUNS;
            case STUDENT_T -> IntervalKind.STUDENT_T;
        };
        boolean studentT = kind == IntervalKind.STUDENT_T;
        int replications = Objects.requireNonNullElse(request.getReplications(), studentT ? DEFAULT_T_REPLICATIONS : 1);
        if (replications < (studentT ? 2 : 1)) {
            throw ApiException.badRequest("replications is " + replications + ". "
                    + (studentT
                            ? "A student-t interval needs at least 2; to bound a single run, use \"of\": \"runs\"."
                            : "Use 1 or more."));
        }
        return new IntervalOptions(kind, Probability.checked("level", request.getLevel(), DEFAULT_LEVEL), replications);
    }

    List<PointIntervals> compute(QueryBatch batch) {
        Intervals intervals = batch.model().intervals(batch.points(), kind, level, replications);
        double[] mean = intervals.mean();
        double[] lower = intervals.lower();
        double[] upper = intervals.upper();
        IntFunction<Interval> interval = index -> new Interval(
                batch.finite(mean, index),
                finiteOr(lower[index], -Double.MAX_VALUE),
                finiteOr(upper[index], Double.MAX_VALUE));
        List<PointIntervals> results = new ArrayList<>(batch.size());
        for (int point = 0; point < batch.size(); point++) {
            results.add(new PointIntervals(batch.byOutput(point, interval), batch.extrapolated(point))
                    .unsupported(batch.unsupported(point)));
        }
        return results;
    }

    // JSON cannot say "unbounded" with a number.
    private static double finiteOr(double bound, double widest) {
        return Double.isFinite(bound) ? bound : widest;
    }
}
