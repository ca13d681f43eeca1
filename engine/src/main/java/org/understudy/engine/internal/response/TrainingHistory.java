package org.understudy.engine.internal.response;

import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.ObservedPoints;

/**
 * What a response was trained on, which decides whether the next training may continue from it.
 *
 * @param learnedRuns those of the runs that are at its points: fewer than all if the points are a sample
 * @param searchedPoints the points at the last full search; likewise the runs
 * @param deviation the sample standard deviation of all runs, in the output's units
 * @param lowest the least mean observed at a point, in the output's units; likewise the highest
 */
public record TrainingHistory(
        int points,
        long runs,
        long learnedRuns,
        long fingerprint,
        int searchedPoints,
        long searchedRuns,
        double deviation,
        double lowest,
        double highest) {
    static TrainingHistory of(ObservedPoints observed, int searchedPoints, long searchedRuns) {
        return new TrainingHistory(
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

    static TrainingHistory read(BinaryReader in) {
        return new TrainingHistory(
                in.integer(),
                in.longInteger(),
                in.longInteger(),
                in.longInteger(),
                in.integer(),
                in.longInteger(),
                in.real(),
                in.real(),
                in.real());
    }

    void write(BinaryWriter out) {
        out.integer(points)
                .longInteger(runs)
                .longInteger(learnedRuns)
                .longInteger(fingerprint)
                .integer(searchedPoints)
                .longInteger(searchedRuns)
                .real(deviation)
                .real(lowest)
                .real(highest);
    }

    /** Whether the search for the model was stopped, or never made. */
    public boolean isCutShort() {
        return searchedPoints == 0;
    }

    /** Whether the data has only grown, and by little since the last full search. */
    boolean leadsTo(ObservedPoints observed) {
        return observed.size() >= points
                && observed.overall.count() >= runs
                && observed.size() <= 1.2 * searchedPoints
                && observed.overall.count() <= 1.5 * searchedRuns
                && observed.fingerprint(points) == fingerprint;
    }
}
