package org.understudy.client;

import java.util.ArrayList;
import java.util.List;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.ObservationPage;
import org.understudy.client.model.StoredObservation;

/** Finds a study's failed runs in the listing of its observations. */
final class FailedRuns {
    private static final int PAGE = 1000;

    private FailedRuns() {}

    static List<NumberRange> of(Connection connection, String study) {
        List<NumberRange> ranges = new ArrayList<>();
        for (Long after = 0L; after != null; ) {
            ListObservationsOptions options =
                    new ListObservationsOptions().after(after).limit(PAGE);
            ObservationPage page = connection.retrying(() -> connection.observations.listObservations(study, options));
            for (StoredObservation run : page.getObservations()) {
                if (run.getFailed() && !Boolean.TRUE.equals(run.getWithdrawn())) {
                    add(ranges, run.getNumber());
                }
            }
            after = page.getNext();
        }
        return ranges;
    }

    private static void add(List<NumberRange> ranges, long number) {
        if (!ranges.isEmpty() && ranges.get(ranges.size() - 1).getLast() == number - 1) {
            ranges.get(ranges.size() - 1).last(number);
        } else {
            ranges.add(new NumberRange().first(number).last(number));
        }
    }
}
