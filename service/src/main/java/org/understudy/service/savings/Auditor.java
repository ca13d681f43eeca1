package org.understudy.service.savings;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.PointResults;
import org.understudy.service.study.Study;

/** Holds audits against the observations. It does so when asked, so neither ingest nor the order of writes matters. */
@Service
class Auditor {
    private static final int MAX_CACHED = 1_000;
    private static final long MAX_BYTES_AT_ONCE = 8 << 20;

    private final StoredSavings stored;
    private final PointResults results;
    private final DataSnapshots snapshots;
    private final Cache<Evidence, AuditFindings> known =
            Caffeine.newBuilder().maximumSize(MAX_CACHED).build();

    /** Audits and observations are only ever added, so their counts and the revision identify them. */
    private record Evidence(long studyId, long audits, long lastObservation, long revision) {}

    Auditor(StoredSavings stored, PointResults results, DataSnapshots snapshots) {
        this.stored = stored;
        this.results = results;
        this.snapshots = snapshots;
    }

    /** Of the study's first so many audits. */
    AuditFindings findings(Study study, long audits) {
        if (audits == 0) {
            return AuditFindings.NONE;
        }
        DataSnapshot snapshot = snapshots.of(study);
        return known.get(
                new Evidence(study.id(), audits, snapshot.lastNumber(), snapshot.revision()),
                evidence -> examine(snapshot, evidence));
    }

    private AuditFindings examine(DataSnapshot snapshot, Evidence evidence) {
        Study study = snapshot.study();
        long step = MAX_BYTES_AT_ONCE / Audit.bytes(study.space().inputs().size());
        Set<PointKey> completedPoints = new HashSet<>();
        long completed = 0;
        long wrong = 0;
        long lastId = 0;
        for (long left = evidence.audits(); left > 0; left -= step) {
            List<StoredSavings.Entry> entries = stored.audits(evidence.studyId(), lastId, Math.min(left, step));
            Set<PointKey> points = entries.stream()
                    .map(entry -> PointKey.of(entry.audit().inputs()))
                    .collect(Collectors.toSet());
            Map<PointKey, PointResults.Result> observed = results.at(snapshot, points);
            for (StoredSavings.Entry entry : entries) {
                lastId = entry.id();
                Audit audit = entry.audit();

                PointKey point = PointKey.of(audit.inputs());
                PointResults.Result result = Objects.requireNonNull(observed.get(point));
                double[] costs = audit.baseline().objectives().stream()
                        .mapToDouble(objective -> objective.sign() * value(study.space(), objective, audit, result))
                        .toArray();
                if (Arrays.stream(costs).noneMatch(Double::isNaN)) {
                    completed++;
                    completedPoints.add(point);
                    wrong += audit.baseline().isBeatenBy(costs) ? 1 : 0;
                }
            }
        }
        return new AuditFindings(completed, wrong, completedPoints.size());
    }

    /** The objective at the audited point; NaN until each output in it has been observed since the audit. */
    private static double value(Space space, Objective objective, Audit audit, PointResults.Result result) {
        return new LinearForm(space, objective.terms())
                .value(
                        audit.inputs(),
                        output ->
                                result.lastNumber(output) > audit.lastObservation() ? result.mean(output) : Double.NaN);
    }
}
