package org.understudy.service.training;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Metamodel;
import org.understudy.service.registry.DataVersion;
import org.understudy.service.registry.Registry;
import org.understudy.service.registry.VersionOrigin;

/** The outcome of a successful training. */
sealed interface TrainingResult {
    DataVersion dataVersion();

    /** Returns the number of the version that holds it. */
    int publish(Registry registry, long studyId);

    /** A new model in its stored form. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
    record Trained(
            VersionOrigin origin,
            Metamodel model,
            byte[] file,
            @Nullable String heldBack) implements TrainingResult {
        @Override
        public DataVersion dataVersion() {
            return origin.dataVersion();
        }

        @Override
        public int publish(Registry registry, long studyId) {
            return registry.publish(studyId, origin, model, file, heldBack);
        }
    }

    /** Nothing new: another training has seen these observations in the meantime. */
    record UpToDate(int version, DataVersion dataVersion) implements TrainingResult {
        @Override
        public int publish(Registry registry, long studyId) {
            return version;
        }
    }
}
