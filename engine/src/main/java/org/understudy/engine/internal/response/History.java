package org.understudy.engine.internal.response;

import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * What a response was trained on, which decides whether the next training may continue from it.
 *
 * @param learnedRuns those of the runs that are at its points: fewer than all if the points are a sample
 * @param searchedPoints the points at the last full search; likewise the runs
 * @param deviation the sample standard deviation of all runs, in the output's units
 * @param lowest the least mean observed at a point, in the output's units; likewise the highest
 */
public record History(
        int points,
        long runs,
        long learnedRuns,
        long fingerprint,
        int searchedPoints,
        long searchedRuns,
        double deviation,
        double lowest,
        double highest) {
    static History of(Observed observed, int searchedPoints, long searchedRuns) {
        return new History(
                observed.size(),
                observed.overall.count(),
                observed.runs,
                observed.fingerprint(observed.size()),
                searchedPoints,
                searchedRuns,
                observed.overall.deviation(),
                Statistics.min(observed.means),
                Statistics.max(observed.means));
    }

    static History read(Source source) {
        return new History(
                source.integer(),
                source.longInteger(),
                source.longInteger(),
                source.longInteger(),
                source.integer(),
                source.longInteger(),
                source.real(),
                source.real(),
                source.real());
    }

    void write(Sink sink) {
        sink.integer(points)
                .longInteger(runs)
                .longInteger(learnedRuns)
                .longInteger(fingerprint)
                .integer(searchedPoints)
                .longInteger(searchedRuns)
                .real(deviation)
                .real(lowest)
                .real(highest);
    }

    /** Whether the data has only grown, and by little since the last full search. */
    boolean leadsTo(Observed observed) {
        return observed.size() >= points
                && observed.overall.count() >= runs
                && observed.size() <= 1.2 * searchedPoints
                && observed.overall.count() <= 1.5 * searchedRuns
                && observed.fingerprint(points) == fingerprint;
    }
}
