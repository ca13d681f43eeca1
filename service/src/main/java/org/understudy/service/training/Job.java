package org.understudy.service.training;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.annotations.ColumnTransformer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Training;
import org.understudy.service.api.model.TrainingState;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.DataVersion;
import org.understudy.service.registry.TrainingSpec;

/** One training, from its place in the queue to its end. Change it only under the {@link StudyLock}. */
@Entity
@Table(name = "training")
class Job {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private long studyId;

    @Enumerated(EnumType.STRING)
    private TrainingState state;

    private boolean automatic;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String settings;

    private double timeLimitSeconds;
    private @Nullable String requestedBy;

    @SuppressWarnings("UnusedVariable") // Read by a query.
    private @Nullable String idempotencyKey;

    private long chargedTo;
    private int attempts;
    private double progress;

    @SuppressWarnings("UnusedVariable") // Read by the sweep's SQL.
    private long settledUpTo;

    @SuppressWarnings("UnusedVariable") // Read by the sweep's SQL.
    private long settledRevision;

    private @Nullable Integer modelVersion;
    private @Nullable String error;

    @Enumerated(EnumType.STRING)
    @SuppressWarnings("UnusedVariable") // Read by a query.
    private Failure.@Nullable Kind failureKind;

    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant endedAt;

    protected Job() {}

    /** A requested training. {@link AutomaticTraining} inserts the others. */
    Job(
            long studyId,
            TrainingSpec spec,
            double timeLimitSeconds,
            Caller requester,
            @Nullable String idempotencyKey,
            Instant now) {
        this.studyId = studyId;
        this.settings = spec.toJson();
        this.timeLimitSeconds = timeLimitSeconds;
        requestedBy = requester.name();
        chargedTo = requester.userId();
        this.idempotencyKey = idempotencyKey;
        state = TrainingState.QUEUED;
        createdAt = toMicros(now);
    }

    /** Starts it, or starts it again after an interruption. */
    Attempt begin(TrainingSpec spec, Instant now) {
        Assert.state(!hasEnded(), "An ended training cannot begin");
        state = TrainingState.RUNNING;
        settings = spec.toJson();
        attempts++;
        progress = 0;
        startedAt = toMicros(now);
        return new Attempt(id, studyId, attempts, spec, automatic, requestedBy, timeLimitSeconds);
    }

    /** False once it has been cancelled or taken over. */
    boolean isRunBy(Attempt attempt) {
        return state == TrainingState.RUNNING && attempts == attempt.number();
    }

    /** An orderly shutdown is not the training's fault, so its attempt does not count. */
    void suspend() {
        Assert.state(state == TrainingState.RUNNING, "Only a running training can be suspended");
        attempts--;
        progress = 0;
    }

    /** Leaves it one attempt. */
    void skipToLastAttempt(int maxAttempts) {
        attempts = Math.max(attempts, maxAttempts - 1);
    }

    /** The last attempt has its replica to itself, so that a training fails for no crash or shortage but its own. */
    boolean mustRunAlone(int maxAttempts) {
        return attempts > 0 && attempts >= maxAttempts - 1;
    }

    void succeed(int version, DataVersion settled, Instant now) {
        Assert.state(state == TrainingState.RUNNING, "Only a running training can succeed");
        end(TrainingState.SUCCEEDED, settled, now);
        modelVersion = version;
        progress = 1;
    }

    void fail(Failure failure, DataVersion settled, Instant now) {
        end(TrainingState.FAILED, settled, now);
        failureKind = failure.kind();
        error = failure.message();
    }

    /** Returns false if it was cancelled already. */
    boolean cancel(DataVersion settled, Instant now) {
        if (state == TrainingState.CANCELLED) {
            return false;
        }
        if (hasEnded()) {
            throw ApiException.conflict(
                    "Training " + id + " has already " + state + ". Only a queued or running one can be cancelled.");
        }
        end(TrainingState.CANCELLED, settled, now);
        return true;
    }

    private void end(TrainingState outcome, DataVersion settled, Instant now) {
        Assert.state(!hasEnded(), "A training ends once");
        state = outcome;
        settledUpTo = settled.lastObservation();
        settledRevision = settled.revision();
        endedAt = toMicros(now);
    }

    long id() {
        return id;
    }

    long studyId() {
        return studyId;
    }

    /** The id of the user whose fair share it counts against. */
    long chargedTo() {
        return chargedTo;
    }

    TrainingState state() {
        return state;
    }

    boolean isAutomatic() {
        return automatic;
    }

    TrainingSpec spec() {
        return TrainingSpec.fromJson(settings);
    }

    boolean hasSettings(TrainingSpec spec, double seconds) {
        return spec().equals(spec) && timeLimitSeconds == seconds;
    }

    int attempts() {
        return attempts;
    }

    boolean hasEnded() {
        return endedAt != null;
    }

    Instant endedAt() {
        return Objects.requireNonNull(endedAt);
    }

    /** How long its last attempt ran, if it began and has ended. */
    Optional<Duration> duration() {
        return startedAt == null || endedAt == null
                ? Optional.empty()
                : Optional.of(Duration.between(startedAt, endedAt));
    }

    Training describe() {
        return spec().toTraining()
                .id(id)
                .state(state)
                .progress(progress)
                .timeLimitSeconds(timeLimitSeconds)
                .automatic(automatic)
                .modelVersion(modelVersion)
                .error(error)
                .createdAt(createdAt.atOffset(ZoneOffset.UTC))
                .startedAt(inUtc(startedAt))
                .endedAt(inUtc(endedAt));
    }

    private static @Nullable OffsetDateTime inUtc(@Nullable Instant instant) {
        return instant == null ? null : instant.atOffset(ZoneOffset.UTC);
    }

    // As precise as PostgreSQL keeps it, so that the first answer and later ones agree.
    private static Instant toMicros(Instant instant) {
        return instant.truncatedTo(ChronoUnit.MICROS);
    }
}
