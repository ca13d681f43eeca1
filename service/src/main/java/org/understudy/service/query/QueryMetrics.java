package org.understudy.service.query;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.springframework.stereotype.Component;
import org.understudy.service.api.model.FilterDecision;

/** Counts answers. Labels name no study, since metrics have other readers than studies do. */
@Component
public class QueryMetrics {
    private final Counter predictions;
    private final Counter intervals;
    private final Counter filtered;
    private final Counter gradients;
    private final Counter distributions;
    private final Counter kept;
    private final Counter discarded;

    QueryMetrics(MeterRegistry meters) {
        predictions = points(meters, "predict");
        intervals = points(meters, "interval");
        filtered = points(meters, "filter");
        gradients = points(meters, "gradient");
        distributions = points(meters, "distribution");
        kept = decisions(meters, "simulate");
        discarded = decisions(meters, "discard");
    }

    public void predicted(int points) {
        predictions.increment(points);
    }

    void gaveIntervals(int points) {
        intervals.increment(points);
    }

    void gaveDistributions(int points) {
        distributions.increment(points);
    }

    public void differentiated(int points) {
        gradients.increment(points);
    }

    void decided(List<FilterDecision> decisions) {
        int simulate =
                (int) decisions.stream().filter(FilterDecision::getSimulate).count();
        filtered.increment(decisions.size());
        kept.increment(simulate);
        discarded.increment(decisions.size() - simulate);
    }

    private static Counter points(MeterRegistry meters, String query) {
        return Counter.builder("understudy.query.points")
                .description("Points answered")
                .tag("query", query)
                .register(meters);
    }

    private static Counter decisions(MeterRegistry meters, String decision) {
        return Counter.builder("understudy.filter.decisions")
                .description("Points that the filter kept or discarded")
                .tag("decision", decision)
                .register(meters);
    }
}
