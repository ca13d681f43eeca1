package org.understudy.service.observation.summary;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.springframework.stereotype.Service;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Study;

/** A study's observations as a trainer or a search wants them. */
@Service
public class TrainingData {
    private static final int MAX_FAILED = 10_000;
    // Room for two datasets of the largest size.
    private static final long CACHE_BYTES = 128 << 20;

    private final StoredRuns runs;
    private final DataSnapshots snapshots;
    private final IncrementalCache<PooledRuns> searched;

    /**
     * The runs numbered up to {@code lastNumber} that are in use.
     *
     * @param dataset those that succeeded
     * @param failed the inputs of the latest that did not
     * @param withdrawn the numbers that were left out, in order
     */
    public record Snapshot(
            Dataset dataset, List<double[]> failed, long lastNumber, List<NumberRange> withdrawn, long revision) {}

    TrainingData(StoredRuns runs, DataSnapshots snapshots) {
        this.runs = runs;
        this.snapshots = snapshots;
        searched = new IncrementalCache<>(
                runs, CACHE_BYTES, snapshot -> new PooledRuns(builderForSearch(snapshot.study())));
    }

    /** In the study's present space, which may be newer than the given one. Throws its 404 problem if it is gone. */
    public Snapshot load(Study study) {
        DataSnapshot snapshot = snapshots.of(study);
        PooledRuns pooled = new PooledRuns(Dataset.builder(snapshot.study().space())
                .constraints(snapshot.study().constraints()));
        runs.forEachInUse(snapshot, 0, entry -> pooled.add(entry.number(), entry.run()));
        return pooled.snapshot(snapshot);
    }

    /** At least the given extent, of which only what is new is read. If it is a sample, the best points are in it. */
    public Snapshot forSearch(DataSnapshot snapshot) {
        return searched.read(snapshot, PooledRuns::snapshot);
    }

    private static Dataset.Builder builderForSearch(Study study) {
        Objective objective = study.problem().objective();
        // Given a cost, the builder keeps no log of single runs, which the cache would not weigh.
        ToDoubleBiFunction<double[], double[]> cost =
                objective == null ? (inputs, outputs) -> Double.NaN : new RunScore(study, objective)::cost;
        return Dataset.builder(study.space(), cost).constraints(study.constraints());
    }

    private static final class PooledRuns implements IncrementalCache.Summary {
        private final Dataset.Builder builder;
        private final Deque<double[]> failed = new ArrayDeque<>();
        private long bytes;

        PooledRuns(Dataset.Builder builder) {
            this.builder = builder;
        }

        @Override
        public void add(long number, Run run) {
            if (run.failed()) {
                if (failed.size() == MAX_FAILED) {
                    failed.removeFirst();
                }
                failed.addLast(run.inputs());
            } else {
                double[] variances = run.runs() == 1 || run.variances() == null
                        ? Run.missing(run.outputs().length)
                        : run.variances();
                builder.add(
                        new RunOrigin(number, run.seed(), run.replication()),
                        run.inputs(),
                        run.runs(),
                        run.outputs(),
                        variances);
            }
        }

        Snapshot snapshot(DataSnapshot snapshot) {
            Dataset dataset = builder.build();
            Space space = dataset.space();
            long inputs = 160 + 8L * space.inputs().size();
            bytes = 4096
                    + (dataset.points() + 1) * (inputs + 52L * space.outputs().size())
                    + failed.size() * inputs;
            return new Snapshot(
                    dataset,
                    List.copyOf(failed),
                    snapshot.lastNumber(),
                    snapshot.withdrawn().ranges(),
                    snapshot.revision());
        }

        @Override
        public long bytes() {
            return bytes;
        }
    }
}
