package org.understudy.service.observation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.springframework.stereotype.Service;
import org.understudy.engine.data.Dataset;
import org.understudy.service.study.Study;

/** A study's observations as a trainer wants them. */
@Service
public class TrainingData {
    private static final int MAX_FAILED = 10_000;

    private final StoredRuns runs;
    private final ObservationCounts counts;

    /**
     * The runs numbered up to {@code lastNumber}.
     *
     * @param dataset those that succeeded
     * @param failed the inputs of the latest that did not
     */
    public record Snapshot(Dataset dataset, List<double[]> failed, long lastNumber) {}

    TrainingData(StoredRuns runs, ObservationCounts counts) {
        this.runs = runs;
        this.counts = counts;
    }

    /** Throws the study's 404 problem if it is deleted while being read. */
    public Snapshot load(Study study) {
        long last = counts.stored(study.id());
        var builder = Dataset.builder(study.space());
        double[] unknown = Run.missing(study.space().outputs().size());
        Deque<double[]> failed = new ArrayDeque<>();
        runs.forEach(study, last, run -> {
            if (run.failed()) {
                if (failed.size() == MAX_FAILED) {
                    failed.removeFirst();
                }
                failed.addLast(run.inputs());
                return;
            }
            Integer count = run.count();
            double[] variances = run.variances();
            if (count == null || count == 1) {
                builder.add(run.inputs(), run.outputs());
            } else {
                builder.addSummary(run.inputs(), count, run.outputs(), variances == null ? unknown : variances);
            }
        });
        return new Snapshot(builder.build(), List.copyOf(failed), last);
    }
}
