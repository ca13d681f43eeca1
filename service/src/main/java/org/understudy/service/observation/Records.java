package org.understudy.service.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.Improvement;
import org.understudy.service.api.model.Progress;
import org.understudy.service.study.Study;

/** Finds the observations that beat all before them. */
@Service
public class Records {
    private static final int MOST = 1000;

    private final StoredRuns runs;
    private final Extents extents;

    Records(StoredRuns runs, Extents extents) {
        this.runs = runs;
        this.extents = extents;
    }

    /** Reads the observations in use. One that failed, or breaks a constraint or a requirement, sets no record. */
    public Progress of(Study cached) {
        Extent extent = extents.of(cached);
        Study study = extent.study();
        Objective objective = study.requireObjective();
        List<Improvement> records = new ArrayList<>();
        Progress progress = new Progress(0L, records);
        runs.forEachInUse(extent, entry -> {
            Run run = entry.run();
            progress.setRuns(progress.getRuns() + Objects.requireNonNullElse(run.count(), 1));
            double value = run.failed() ? Double.NaN : sum(objective.terms(), study.space(), run);
            boolean better = records.isEmpty()
                    || objective.sign() * value
                            < objective.sign() * records.get(records.size() - 1).getValue();
            if (Double.isFinite(value) && better && isAllowed(study, run)) {
                if (records.size() == MOST) {
                    thin(records);
                }
                records.add(new Improvement(progress.getRuns(), entry.number(), value));
            }
        });
        return progress;
    }

    private static boolean isAllowed(Study study, Run run) {
        Space space = study.space();
        return study.problem().constraints().stream()
                        .allMatch(limit -> within(sum(limit.terms(), space, run), limit.min(), limit.max()))
                && study.problem().requirements().stream()
                        .allMatch(limit ->
                                within(run.outputs()[space.outputIndex(limit.output())], limit.min(), limit.max()));
    }

    private static boolean within(double value, double min, double max) {
        double rounding = 1e-12 * Math.abs(value);
        return value >= min - rounding && value <= max + rounding;
    }

    private static double sum(Map<String, Double> terms, Space space, Run run) {
        double sum = 0;
        for (var term : terms.entrySet()) {
            int output = space.outputIndex(term.getKey());
            sum += term.getValue()
                    * (output >= 0 ? run.outputs()[output] : run.inputs()[space.inputIndex(term.getKey())]);
        }
        return sum;
    }

    private static void thin(List<Improvement> records) {
        for (int i = 0; i < MOST / 2; i++) {
            records.set(i, records.get(2 * i));
        }
        records.subList(MOST / 2, MOST).clear();
    }
}
