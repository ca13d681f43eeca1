package org.understudy.service.archive;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.OutputQuality;
import org.understudy.service.api.model.Provenance;
import org.understudy.service.api.model.StudyDefinition;

/** The entries of an archive and the JSON in them, as docs/archives.md describes it. A change needs a new version. */
final class ArchiveFormat {
    static final String NAME = "understudy-archive";
    static final int VERSION = 2;

    static final String MANIFEST = "manifest.json";
    static final String STUDY = "study.json";
    static final String UPLOADS = "uploads.ndjson";
    static final String OBSERVATIONS = "observations.ndjson";
    static final String WITHDRAWALS = "withdrawals.ndjson";
    static final String VERSIONS = "versions.ndjson";
    static final String ALIASES = "aliases.ndjson";
    static final String ALIAS_MOVES = "alias-moves.ndjson";
    static final String SELECTIONS = "selections.ndjson";
    static final String SELECTION_RUNS = "selection-runs.ndjson";

    /** These leave room to count on after an import. */
    private static final int MAX_VERSION = 100_000_000;

    private static final long MAX_REVISION = 1L << 52; // Exact as a double, with room to grow.

    private ArchiveFormat() {}

    static String model(int version) {
        return "models/" + version + ".model";
    }

    record Manifest(
            String format, int formatVersion, @NotNull OffsetDateTime exportedAt, long observations, int versions) {}

    record Definition(
            @NotNull @Valid StudyDefinition definition,
            @NotNull Map<String, @NotEmpty List<String>> levelsInUse,
            @Min(0) @Max(MAX_REVISION) long revision,
            @Min(0) @Nullable Integer lastReplicationNumber,
            @NotNull OffsetDateTime createdAt) {}

    record Warning(
            @NotNull String subject,
            @NotNull String first,
            @Min(1) long count) {}

    record Upload(
            long upload,
            @Size(min = 1, max = 200) @Nullable String idempotencyKey,
            @Pattern(regexp = "[0-9a-f]{64}") @Nullable String bodyHash,
            @NotNull List<@Valid Warning> warnings,
            @NotNull OffsetDateTime createdAt) {}

    /** Checked by {@link ObservationCheck}, since there may be millions. */
    record Observation(
            long number,
            long upload,
            @Nullable OffsetDateTime receivedAt,
            @Nullable Map<String, Object> inputs,
            @Nullable Map<String, ?> outputs,
            @Nullable Boolean failed,
            @Nullable Long seed,
            @Nullable Integer replication,
            @Nullable Integer count,
            @Nullable Map<String, ?> variances) {}

    record Withdrawal(
            @Nullable Long upload,
            @NotNull List<@Valid NumberRange> numbers,
            @Size(max = 10_000) @Nullable String reason,
            @NotNull OffsetDateTime createdAt,
            @Nullable OffsetDateTime restoredAt) {}

    record Version(
            @Min(1) @Max(MAX_VERSION) int version,
            @NotNull OffsetDateTime createdAt,
            @NotNull @Valid Provenance provenance,
            @Min(0) long revision,
            @NotNull Map<String, @NotNull @Valid OutputQuality> outputs,
            @DecimalMin("0") @DecimalMax("1") @Nullable Double recognized,
            @Nullable String heldBack) {}

    record Alias(
            @NotNull String name,
            int version,
            @NotNull List<@Min(1) Integer> earlier,
            @Nullable String movedBy,
            @NotNull OffsetDateTime movedAt) {}

    record Selection(
            long id,
            @NotNull List<@NotNull List<@NotNull Double>> candidates,
            @NotNull @Valid ObjectiveDefinition objective,
            double indifference,
            double confidence,
            int firstRuns,
            boolean commonRandomNumbers,
            @NotNull List<@NotNull @Min(1) Integer> replicationNumbers,
            boolean cancelled,
            @Nullable String createdBy,
            @NotNull OffsetDateTime createdAt) {}

    record SelectionRun(
            @Min(1) long selection,
            @Min(1) long observation,
            @Min(0) int candidate,
            @Min(0) int turn,
            @Min(1) int replicationNumber) {}

    record AliasMove(
            @NotNull String alias,
            @Min(1) @Nullable Integer from,
            @Min(1) @Nullable Integer to,
            boolean rollback,
            @Nullable String movedBy,
            @NotNull OffsetDateTime movedAt) {}
}
