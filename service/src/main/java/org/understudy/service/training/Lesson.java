package org.understudy.service.training;

import org.understudy.engine.model.Report;
import org.understudy.service.registry.Origin;
import org.understudy.service.registry.Registry;

/** What a training has to show for itself. */
sealed interface Lesson {
    long lastObservation();

    /** Returns the number of the version that holds it. */
    int publish(Registry registry, long studyId);

    /** A new model in its stored form. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
    record Learned(Origin origin, Report report, byte[] file) implements Lesson {
        @Override
        public long lastObservation() {
            return origin.lastObservation();
        }

        @Override
        public int publish(Registry registry, long studyId) {
            return registry.publish(studyId, origin, report, file);
        }
    }

    /** Nothing new: another training has seen these observations in the meantime. */
    record AlreadyKnown(int version, long lastObservation) implements Lesson {
        @Override
        public int publish(Registry registry, long studyId) {
            return version;
        }
    }
}
