package org.understudy.service.registry;

import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.TrainingData;

/** Which state of a study's data a version saw: the observations up to a number, at one revision. */
public record Sight(long lastObservation, long revision) {
    public static Sight of(TrainingData.Snapshot snapshot) {
        return new Sight(snapshot.lastNumber(), snapshot.revision());
    }

    /** The present state, from memory. */
    static Sight now(long studyId, ObservationCounts counts) {
        return new Sight(counts.latest(studyId), counts.revision(studyId));
    }

    /** The present state in the database. */
    public static Sight stored(long studyId, ObservationCounts counts) {
        return new Sight(counts.stored(studyId), counts.storedRevision(studyId));
    }

    /** The observations since, and one for each withdrawal, restoration or edit since. */
    public long missed(Sight later) {
        return Math.max(0, later.lastObservation - lastObservation) + Math.max(0, later.revision - revision);
    }
}
