package org.understudy.service.fileimport;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.ImportedStudy;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.FileOptions;
import org.understudy.service.fileimport.roles.NewStudy;
import org.understudy.service.fileimport.roles.ResultsFile;
import org.understudy.service.fileimport.roles.RoleInference;
import org.understudy.service.fileimport.roles.StudyColumns;
import org.understudy.service.fileimport.roles.TableProfile;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.observation.IdempotencyKeys;
import org.understudy.service.observation.intake.BatchIntake;
import org.understudy.service.observation.intake.CheckedBatch;
import org.understudy.service.observation.intake.SuggestionMatcher;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyCatalog;
import org.understudy.service.table.TableLimits;
import tools.jackson.databind.json.JsonMapper;

/** Stores results files for the current caller, whole or not at all. The files stay the caller's to delete. */
@Service
class FileImport {
    private final Studies studies;
    private final StudyCatalog catalog;
    private final BatchIntake batches;
    private final StoredFiles files;
    private final TableLimits limits;
    private final TransactionTemplate transaction;
    private final AuditTrail trail;
    private final JsonMapper json;

    FileImport(
            Studies studies,
            StudyCatalog catalog,
            BatchIntake batches,
            StoredFiles files,
            TableLimits limits,
            TransactionTemplate transaction,
            AuditTrail trail,
            JsonMapper json) {
        this.studies = studies;
        this.catalog = catalog;
        this.batches = batches;
        this.files = files;
        this.limits = limits;
        this.transaction = transaction;
        this.trail = trail;
        this.json = json;
    }

    /** Adds a file's runs to a study in which the caller is a contributor. */
    Receipt add(String name, Path path, FileOptions options) {
        Study study = studies.require(name, Role.CONTRIBUTOR);
        String key = key(options);
        Fingerprint print = Fingerprint.of(path, json.writeValueAsString(options.meaning()));
        Optional<Receipt> earlier = batches.repeated(study, key, print.request());
        if (earlier.isPresent()) {
            return files.withReading(earlier.get());
        }
        ResultsFile file =
                new ResultsFile(path, options, CsvNames.of(study.space()).own(), limits);
        ColumnMap map = StudyColumns.match(study.space(), file);
        if (file.roles().columns().stream().anyMatch(column -> column.unit() != null)) {
            UnitCheck.warn(file.roles(), map, study.space(), catalog.describe(study));
        }
        if (isOpen(file)) {
            FileReading reading = file.reading();
            return new Receipt(0L, reading.getWarnings()).reading(reading);
        }
        EarlierRuns stored = earlierRuns(study, file, map);
        stored.doubt().ifPresent(file.roles()::warn);
        if (!stored.areRepeated()) {
            files.warnOfRepeat(study, print).ifPresent(file.roles()::warn);
        }
        try (TableRuns runs = new TableRuns(study.space(), file, map, false, stored);
                CheckedBatch batch =
                        SuggestionMatcher.leavingPending(batches.check(study, runs), runs.unfinishedSuggestions())) {
            FileReading reading = runs.reading().warnings(batch.warningMessages());
            if (options.dryRun()) {
                return new Receipt(0L, reading.getWarnings()).reading(reading);
            }
            return Objects.requireNonNull(transaction.execute(status -> store(study, key, print, batch, reading)));
        }
    }

    /** Makes a study from a file, and fills it. The caller becomes its owner. */
    ImportedStudy importStudy(Path path, NewStudy wanted, FileOptions options) {
        String key = key(options);
        Fingerprint print = Fingerprint.of(path, json.writeValueAsString(List.of(options.meaning(), wanted)));
        boolean taken = catalog.isTaken(wanted.name());
        if (taken && !options.dryRun()) {
            return repeated(wanted.name(), key, print);
        }
        ResultsFile file = new ResultsFile(path, options, wanted.namedColumns(), limits);
        if (taken) {
            file.roles().warn(StudyCatalog.taken(wanted.name()).detail());
        }
        files.warnOfRepeat(print).ifPresent(file.roles()::warn);
        TableProfile profile = RoleInference.apply(file, wanted);
        if (isOpen(file)) {
            return preview(new StudyDefinition().name(wanted.name()), profile.describe(file.reading(), file.roles()));
        }
        StudyDefinition definition = StudyDraft.define(wanted, file.roles(), profile);
        Study draft = catalog.check(definition);
        ColumnMap map = StudyDraft.map(file.roles(), profile);
        try (TableRuns runs = new TableRuns(draft.space(), file, map, true, new EarlierRuns(draft.space(), map));
                CheckedBatch batch = batches.check(draft, runs)) {
            FileReading reading = profile.describe(runs.reading(), file.roles()).warnings(batch.warningMessages());
            return options.dryRun() ? preview(definition, reading) : create(definition, key, print, batch, reading);
        }
    }

    private EarlierRuns earlierRuns(Study study, ResultsFile file, ColumnMap map) {
        EarlierRuns stored = files.ofPartialFiles(study, map);
        if (!stored.isEmpty()) {
            try (TableRuns runs = new TableRuns(study.space(), file, map, false, new EarlierRuns(study.space(), map))) {
                stored.compareWith(runs);
            }
        }
        return stored;
    }

    private ImportedStudy create(
            StudyDefinition definition,
            @Nullable String key,
            Fingerprint print,
            CheckedBatch batch,
            FileReading reading) {
        try {
            Study made = Objects.requireNonNull(transaction.execute(status -> {
                Study study = catalog.create(definition);
                trail.record(
                        study.id(),
                        "study.imported",
                        "Defined the study from the file with SHA-256 " + print.file() + ".");
                store(study, key, print, batch, reading);
                return study;
            }));
            return show(made, reading);
        } catch (ApiException e) {
            if (e.status() != HttpStatus.CONFLICT) {
                throw e;
            }
            return repeated(definition.getName(), key, print); // A retry may have overtaken this request.
        }
    }

    private Receipt store(
            Study study, @Nullable String key, Fingerprint print, CheckedBatch batch, FileReading reading) {
        Receipt receipt = batches.store(study, key, print.request(), batch);
        files.record(receipt, print, reading);
        return receipt.reading(reading);
    }

    /** The first answer, if it was this request that took the name. */
    private ImportedStudy repeated(String name, @Nullable String key, Fingerprint print) {
        Study study;
        try {
            study = studies.require(name, Role.CONTRIBUTOR);
        } catch (ApiException e) {
            throw StudyCatalog.taken(name);
        }
        return batches.repeated(study, key, print.request())
                .map(receipt -> files.withReading(receipt).getReading())
                .map(reading -> show(study, reading))
                .orElseThrow(() -> StudyCatalog.taken(name));
    }

    private ImportedStudy show(Study study, FileReading reading) {
        return json.convertValue(catalog.describe(study), ImportedStudy.class)
                .reading(reading)
                .warnings(reading.getWarnings());
    }

    private static ImportedStudy preview(StudyDefinition definition, FileReading reading) {
        return new ImportedStudy(definition.getName(), reading)
                .inputs(definition.getInputs())
                .outputs(definition.getOutputs())
                .objective(definition.getObjective())
                .warnings(reading.getWarnings());
    }

    /** Whether a dry run must stop at its questions. Any other request is refused by them. */
    private static boolean isOpen(ResultsFile file) {
        List<ApiException> questions = file.roles().questions();
        if (!questions.isEmpty() && !file.options().dryRun()) {
            throw questions.get(0);
        }
        return !questions.isEmpty();
    }

    private static @Nullable String key(FileOptions options) {
        String key = options.key();
        return key == null || options.dryRun() ? null : IdempotencyKeys.check(key);
    }
}
