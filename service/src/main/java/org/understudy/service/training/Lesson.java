package org.understudy.service.training;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Report;
import org.understudy.service.registry.Origin;
import org.understudy.service.registry.Registry;
import org.understudy.service.registry.Sight;

/** What a training has to show for itself. */
sealed interface Lesson {
    Sight sight();

    /** Returns the number of the version that holds it. */
    int publish(Registry registry, long studyId);

    /** A new model in its stored form. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
    record Learned(
            Origin origin,
            Report report,
            byte[] file,
            @Nullable String heldBack) implements Lesson {
        @Override
        public Sight sight() {
            return origin.sight();
        }

        @Override
        public int publish(Registry registry, long studyId) {
            return registry.publish(studyId, origin, report, file, heldBack);
        }
    }

    /** Nothing new: another training has seen these observations in the meantime. */
    record AlreadyKnown(int version, Sight sight) implements Lesson {
        @Override
        public int publish(Registry registry, long studyId) {
            return version;
        }
    }
}
