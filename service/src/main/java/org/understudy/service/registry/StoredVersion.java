package org.understudy.service.registry;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.Report;
import org.understudy.service.api.model.ModelVersion;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.api.model.Provenance;
import tools.jackson.databind.json.JsonMapper;

/** A version's provenance and scores, without the model itself. */
@Entity
@Immutable
@Table(name = "model_version")
class StoredVersion {
    private static final String SERVICE_VERSION =
            Objects.requireNonNullElse(StoredVersion.class.getPackage().getImplementationVersion(), "unpackaged");

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @SuppressWarnings("UnusedVariable") // Read by queries.
    private long studyId;

    private int number;
    private long trainingId;
    private boolean automatic;
    private @Nullable String requestedBy;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String settings;

    private long lastObservation;
    private long revision;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String withdrawn;

    private @Nullable String heldBack;
    private long runs;
    private int points;
    private @Nullable Integer warmStartVersion;
    private boolean stoppedEarly;
    private double seconds;
    private String serviceVersion;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String quality;

    private Instant createdAt;

    protected StoredVersion() {}

    StoredVersion(
            long studyId, int number, VersionOrigin origin, Metamodel model, @Nullable String heldBack, Instant now) {
        Report report = model.report();
        this.studyId = studyId;
        this.number = number;
        trainingId = origin.trainingId();
        automatic = origin.automatic();
        requestedBy = origin.requestedBy();
        settings = origin.spec().toJson();
        this.heldBack = heldBack;
        lastObservation = origin.dataVersion().lastObservation();
        revision = origin.dataVersion().revision();
        withdrawn = JsonMapper.shared().writeValueAsString(origin.withdrawn());
        runs = report.runs();
        points = report.points();
        warmStartVersion = origin.warmStartVersion();
        stoppedEarly = report.stoppedEarly();
        seconds = origin.seconds();
        serviceVersion = SERVICE_VERSION;
        quality = StoredScores.toJson(model);
        createdAt = now;
    }

    long id() {
        return id;
    }

    int number() {
        return number;
    }

    DataVersion dataVersion() {
        return new DataVersion(lastObservation, revision);
    }

    TrainingSpec spec() {
        return TrainingSpec.fromJson(settings);
    }

    ModelVersion describe(DataVersion now, VersionNames names) {
        Provenance provenance = spec().toProvenance()
                .training(trainingId)
                .automatic(automatic)
                .requestedBy(requestedBy)
                .lastObservation(lastObservation)
                .withdrawn(List.of(JsonMapper.shared().readValue(withdrawn, NumberRange[].class)))
                .runs(runs)
                .points(points)
                .warmStartVersion(warmStartVersion)
                .stoppedEarly(stoppedEarly)
                .seconds(seconds)
                .serviceVersion(serviceVersion);
        StoredScores scores = StoredScores.fromJson(quality);
        return new ModelVersion(
                        number,
                        createdAt.atOffset(ZoneOffset.UTC),
                        dataVersion().changesUntil(now),
                        provenance,
                        scores.outputs())
                .recognized(scores.recognized())
                .served(names.served() == number)
                .aliases(names.aliasesOf(number))
                .heldBack(heldBack);
    }
}
