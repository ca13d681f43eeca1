package org.understudy.service.archive;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.Provenance;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.ModelReferences;
import org.understudy.service.registry.StoredScores;
import org.understudy.service.registry.TrainingSpec;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Stores the versions, model files and aliases of an archive, inside the import's transaction. */
@Component
class VersionImport {
    private final JdbcTemplate jdbc;
    private final JsonMapper json;
    private final ArchiveJson archiveJson;
    private final ArchiveLimits limits;

    VersionImport(JdbcTemplate jdbc, JsonMapper json, ArchiveJson archiveJson, ArchiveLimits limits) {
        this.jdbc = jdbc;
        this.json = json;
        this.archiveJson = archiveJson;
        this.limits = limits;
    }

    /** Returns the number of versions. */
    int read(UnpackedArchive archive, Study study, long observations, long revision) {
        Set<Integer> numbers = new HashSet<>();
        archiveJson.forEach(archive, ArchiveFormat.VERSIONS, ArchiveFormat.Version.class, version -> {
            if (!numbers.add(version.version())) {
                throw ApiException.badRequest("version " + version.version() + " is listed twice");
            }
            check(version, observations, revision);
            addVersion(study, version, model(archive, ArchiveFormat.model(version.version()), study.space()));
        });
        archiveJson.forEach(archive, ArchiveFormat.ALIASES, ArchiveFormat.Alias.class, alias -> {
            Stream.concat(Stream.of(alias.version()), alias.earlier().stream()).forEach(version -> {
                if (!numbers.contains(version)) {
                    throw ApiException.badRequest("version " + version + " is not in " + ArchiveFormat.VERSIONS);
                }
            });
            addAlias(study, alias);
        });
        archiveJson.forEach(
                archive, ArchiveFormat.ALIAS_MOVES, ArchiveFormat.AliasMove.class, move -> addMove(study, move));
        return numbers.size();
    }

    private static void check(ArchiveFormat.Version version, long observations, long revision) {
        Provenance provenance = version.provenance();
        if (provenance.getLastObservation() < 0 || provenance.getLastObservation() > observations) {
            throw ApiException.badRequest("lastObservation is " + provenance.getLastObservation() + ", but there are "
                    + observations + " observations");
        }
        if (version.revision() > revision) {
            throw ApiException.badRequest("revision is " + version.revision() + ", but the study's is " + revision);
        }
        if (provenance.getRuns() < 0
                || provenance.getPoints() < 0
                || provenance.getSeconds() < 0
                || !Double.isFinite(provenance.getSeconds())) {
            throw ApiException.badRequest("runs, points or seconds is negative or not finite");
        }
    }

    private byte[] model(UnpackedArchive archive, String entry, Space space) {
        long maxBytes = limits.maxModelSize().toBytes();
        if (archive.size(entry) > maxBytes) {
            throw UnpackedArchive.overLimit(
                    "has a model, " + entry + ", of more than " + maxBytes + " bytes", "max-model-size");
        }
        byte[] file = archive.bytes(entry);
        Space trained;
        try {
            trained = ModelFormat.read(file).space();
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest(entry + " cannot be read: " + e.getMessage());
        }
        if (!fits(trained, space)) {
            throw ApiException.badRequest(entry + " has other inputs, levels or outputs than the study");
        }
        return file;
    }

    /** Bounds may have been edited and levels added since the training; nothing else can have changed. */
    private static boolean fits(Space trained, Space study) {
        List<Input> inputs = trained.inputs();
        return inputs.size() == study.inputs().size()
                && IntStream.range(0, inputs.size())
                        .allMatch(at -> fits(inputs.get(at), study.inputs().get(at)))
                && outputNames(trained).equals(outputNames(study));
    }

    private static boolean fits(Input trained, Input now) {
        return trained.name().equals(now.name())
                && trained.kind() == now.kind()
                && trained.levels()
                        .equals(now.levels().stream()
                                .limit(trained.levels().size())
                                .toList());
    }

    private static List<String> outputNames(Space space) {
        return space.outputs().stream().map(Output::name).toList();
    }

    private static TrainingSpec spec(Provenance provenance) {
        try {
            return TrainingSpec.of(provenance);
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("provenance: " + e.getMessage());
        }
    }

    private void addVersion(Study study, ArchiveFormat.Version version, byte[] file) {
        Provenance provenance = version.provenance();
        jdbc.update(
                """
                WITH made AS (
                    INSERT INTO model_version (study_id, number, training_id, automatic, requested_by, settings,
                        last_observation, withdrawn, revision, runs, points, warm_start_version, stopped_early, seconds,
                        service_version, quality, held_back, created_at)
                    VALUES (?, ?, ?, ?, ?, ?::jsonb, ?, ?::jsonb, ?, ?, ?, ?, ?, ?, ?, ?::jsonb, ?, ?) RETURNING id)
                INSERT INTO model_file (version_id, content) SELECT id, ? FROM made""",
                study.id(),
                version.version(),
                provenance.getTraining(),
                provenance.getAutomatic(),
                provenance.getRequestedBy(),
                spec(provenance).toJson(),
                provenance.getLastObservation(),
                json.writeValueAsString(ArchiveJson.ranges(provenance.getWithdrawn(), provenance.getLastObservation())),
                version.revision(),
                provenance.getRuns(),
                provenance.getPoints(),
                provenance.getWarmStartVersion(),
                provenance.getStoppedEarly(),
                provenance.getSeconds(),
                provenance.getServiceVersion(),
                json.writeValueAsString(new StoredScores(version.outputs(), version.recognized())),
                version.heldBack(),
                ArchiveJson.time(version.createdAt()),
                file);
    }

    private void addAlias(Study study, ArchiveFormat.Alias alias) {
        ModelReferences.checkAlias(alias.name());
        jdbc.update(
                """
                INSERT INTO model_alias (study_id, name, version, earlier, moved_by, moved_at)
                VALUES (?, ?, ?, ?::integer[], ?, ?)""",
                study.id(),
                alias.name(),
                alias.version(),
                alias.earlier().stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}")),
                alias.movedBy(),
                ArchiveJson.time(alias.movedAt()));
    }

    private void addMove(Study study, ArchiveFormat.AliasMove move) {
        ModelReferences.checkAlias(move.alias());
        jdbc.update(
                """
                INSERT INTO alias_move (study_id, alias, from_version, to_version, rollback, moved_by, moved_at)
                VALUES (?, ?, ?, ?, ?, ?, ?)""",
                study.id(),
                move.alias(),
                move.from(),
                move.to(),
                move.rollback(),
                move.movedBy(),
                ArchiveJson.time(move.movedAt()));
    }
}
