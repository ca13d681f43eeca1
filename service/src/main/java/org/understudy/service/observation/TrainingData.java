package org.understudy.service.observation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.springframework.stereotype.Service;
import org.understudy.engine.data.Dataset;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.study.Study;

/** A study's observations as a trainer wants them. */
@Service
public class TrainingData {
    private static final int MAX_FAILED = 10_000;

    private final StoredRuns runs;
    private final Extents extents;

    /**
     * The runs numbered up to {@code lastNumber} that are in use.
     *
     * @param dataset those that succeeded
     * @param failed the inputs of the latest that did not
     * @param withdrawn the numbers that were left out, in order
     */
    public record Snapshot(
            Dataset dataset, List<double[]> failed, long lastNumber, List<NumberRange> withdrawn, long revision) {}

    TrainingData(StoredRuns runs, Extents extents) {
        this.runs = runs;
        this.extents = extents;
    }

    /** In the study's present space, which may be newer than the given one. Throws its 404 problem if it is gone. */
    public Snapshot load(Study study) {
        return load(extents.of(study));
    }

    public Snapshot load(Extent extent) {
        Study study = extent.study();
        var builder = Dataset.builder(study.space());
        double[] unknown = Run.missing(study.space().outputs().size());
        Deque<double[]> failed = new ArrayDeque<>();
        runs.forEachInUse(extent, entry -> {
            Run run = entry.run();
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
        return new Snapshot(
                builder.build(),
                List.copyOf(failed),
                extent.lastNumber(),
                extent.withdrawn().ranges(),
                extent.revision());
    }
}
