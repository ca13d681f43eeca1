package org.understudy.service.registry;

import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.summary.TrainingData;

/** Which state of a study's data a version saw: the observations up to a number, at one revision. */
public record DataVersion(long lastObservation, long revision) {
    public static DataVersion of(TrainingData.Snapshot snapshot) {
        return new DataVersion(snapshot.lastNumber(), snapshot.revision());
    }

    /** The present state, from memory. */
    static DataVersion now(long studyId, ObservationCounts counts) {
        return new DataVersion(counts.latest(studyId), counts.revision(studyId));
    }

    /** The present state in the database. */
    public static DataVersion stored(long studyId, ObservationCounts counts) {
        return new DataVersion(counts.stored(studyId), counts.storedRevision(studyId));
    }

    /** The observations since, and one for each withdrawal, restoration or edit since. */
    public long changesUntil(DataVersion later) {
        return Math.max(0, later.lastObservation - lastObservation) + Math.max(0, later.revision - revision);
    }
}
