package org.understudy.service.fileimport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns.Entry;
import org.understudy.service.observation.intake.RunSource;
import org.understudy.service.table.Hashes;

/** What earlier versions of a file of runs to make have stored, so that a fuller version adds only its new rows. */
final class EarlierRuns {
    private record Stored(long number, long upload, long seededPoint, boolean seeded) {}

    /** An upload's runs without a seed. Only together do they tell a row that is sent again from a new replication. */
    private static final class Unseeded {
        private final Set<Long> results = new HashSet<>();
        private int runs;
        private int repeated;

        boolean areMostlyRepeated() {
            return 2 * repeated >= runs;
        }

        /** Where results take few values, as 0 and 1 do, new runs repeat most of them by chance. */
        boolean areContinued() {
            return repeated == runs || (areMostlyRepeated() && 2 * results.size() > runs);
        }
    }

    private final Space space;
    private final boolean fileHasSeeds;
    private final boolean fileHasReplications;
    private final Map<Long, List<Stored>> byRow = new HashMap<>();
    private final Map<Long, Unseeded> byUpload = new HashMap<>();
    private final Map<Long, Integer> toSkip = new HashMap<>();
    private final Map<Long, Long> correctable = new HashMap<>();

    /** Seeds and replications tell runs apart only if the file that is being read has them. */
    EarlierRuns(Space space, ColumnMap map) {
        this.space = space;
        fileHasSeeds = map.seed() != ColumnMatch.ABSENT;
        fileHasReplications = map.replication() != ColumnMatch.ABSENT;
    }

    /** {@code partial}: its file had unfinished or skipped rows. Any other is known again only by its seeds. */
    void add(Entry entry, boolean partial) {
        Run run = entry.run();
        boolean seeded = fileHasSeeds && run.seed() != null;
        if (!seeded && !partial) {
            return;
        }
        byRow.computeIfAbsent(row(run), first -> new ArrayList<>(1))
                .add(new Stored(entry.number(), entry.uploadId(), seededPoint(run), seeded));
        if (!seeded) {
            Unseeded upload = unseeded(entry.uploadId());
            upload.runs++;
            upload.results.add(PointKey.of(run.outputs()).hash());
        }
    }

    boolean isEmpty() {
        return byRow.isEmpty();
    }

    /** Decides which of the file's rows are stored already. */
    void compareWith(RunSource file) {
        Map<Long, Integer> inFile = new HashMap<>();
        for (Run run = file.next(); run != null; run = file.next()) {
            long row = row(run);
            if (byRow.containsKey(row)) {
                inFile.merge(row, 1, Integer::sum);
            }
        }
        inFile.forEach((row, times) -> byRow.getOrDefault(row, List.of()).stream()
                .filter(stored -> !stored.seeded())
                .collect(Collectors.toMap(Stored::upload, stored -> 1, Integer::sum))
                .forEach((upload, stored) -> unseeded(upload).repeated += Math.min(stored, times)));
        byRow.forEach((row, alike) -> {
            List<Stored> known = alike.stream()
                    .filter(stored ->
                            stored.seeded() || unseeded(stored.upload()).areContinued())
                    .toList();
            int skipped = Math.min(known.size(), inFile.getOrDefault(row, 0));
            if (skipped > 0) {
                toSkip.put(row, skipped);
            }
            known.stream()
                    .filter(stored -> stored.seeded() || skipped < known.size())
                    .forEach(stored -> correctable.put(stored.seededPoint(), stored.number()));
        });
    }

    /** Ask before the first {@link #claim}. */
    boolean areRepeated() {
        return !toSkip.isEmpty();
    }

    /** Where the file may continue an upload, but may as well hold new runs. */
    Optional<String> doubt() {
        return byUpload.entrySet().stream()
                .filter(upload -> upload.getValue().areMostlyRepeated()
                        && !upload.getValue().areContinued())
                .max(Map.Entry.comparingByKey())
                .map(upload -> "The file repeats " + upload.getValue().repeated + " of the " + upload.getValue().runs
                        + " runs of upload " + upload.getKey() + ". Results with so few values recur by chance, so"
                        + " they were stored as new runs. If it is a later version of that file, withdraw upload "
                        + upload.getKey() + ".");
    }

    /** Whether the run is stored already. Each stored run answers for one row. */
    boolean claim(Run run) {
        if (toSkip.isEmpty()) {
            return false;
        }
        long row = row(run);
        boolean stored = toSkip.containsKey(row);
        toSkip.computeIfPresent(row, (key, left) -> left > 1 ? left - 1 : null);
        return stored;
    }

    /** The number of an observation with the run's inputs, and with its seed or else a row that the file has lost. */
    @Nullable
    Long correctedBy(Run run) {
        return correctable.isEmpty() ? null : correctable.get(seededPoint(run));
    }

    private Unseeded unseeded(long upload) {
        return byUpload.computeIfAbsent(upload, first -> new Unseeded());
    }

    private long row(Run run) {
        long hash = Hashes.extend(seededPoint(run), String.valueOf(fileHasReplications ? run.replication() : null));
        hash = Hashes.extend(hash, run.judged(space).failed() ? -run.runs() : run.runs());
        return Hashes.extend(hash, PointKey.of(run.outputs()).hash());
    }

    private long seededPoint(Run run) {
        return Hashes.extend(PointKey.of(run.inputs()).hash(), String.valueOf(fileHasSeeds ? run.seed() : null));
    }
}
