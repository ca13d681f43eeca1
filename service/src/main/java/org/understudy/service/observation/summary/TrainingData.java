package org.understudy.service.observation.summary;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleBiFunction;
import org.springframework.stereotype.Service;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.search.SeedSequence;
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
    private static final int MAX_INDEXED_RUNS = 100_000; // As in the engine's log.
    // Room for two datasets of the largest size.
    private static final long CACHE_BYTES = 128 << 20;

    // Bounds a study's set of seed numbers to 128 kB. Nearly all seeds of a user's own choice lie beyond it.
    private static final int MAX_NOTED_STREAM = 1 << 20;

    private final StoredRuns runs;
    private final DataSnapshots snapshots;
    private final IncrementalCache<PooledRuns> searched;

    /**
     * The runs numbered up to {@code lastNumber} that are in use.
     *
     * @param dataset those that succeeded
     * @param failed the inputs of the latest that did not
     * @param withdrawn the numbers that were left out, in order
     * @param streams the small numbers in the {@link SeedSequence} whose seeds these runs have
     */
    public record Snapshot(
            Dataset dataset,
            List<double[]> failed,
            long lastNumber,
            List<NumberRange> withdrawn,
            long revision,
            BitSet streams) {}

    TrainingData(StoredRuns runs, DataSnapshots snapshots) {
        this.runs = runs;
        this.snapshots = snapshots;
        searched = new IncrementalCache<>(
                runs, CACHE_BYTES, snapshot -> new PooledRuns(builderForSearch(snapshot.study())));
    }

    /** In the study's present space, which may be newer than the given one. Throws its 404 problem if it is gone. */
    public Snapshot load(Study study) {
        return load(study, () -> false);
    }

    /** The same, but if told to stop only the runs up to then, of which at least one has succeeded if any has. */
    public Snapshot load(Study study, BooleanSupplier stop) {
        DataSnapshot snapshot = snapshots.of(study);
        PooledRuns pooled = new PooledRuns(Dataset.builder(snapshot.study().space())
                .constraints(snapshot.study().constraints()));
        return pooled.snapshot(runs.forEachInUseUntil(
                snapshot,
                () -> pooled.anySucceeded && stop.getAsBoolean(),
                entry -> pooled.add(entry.number(), entry.run())));
    }

    /** At least the given extent, of which only what is new is read. If it is a sample, the best points are in it. */
    public Snapshot forSearch(DataSnapshot snapshot) {
        return searched.read(snapshot, PooledRuns::snapshot);
    }

    private static Dataset.Builder builderForSearch(Study study) {

        ToDoubleBiFunction<double[], double[]> cost =
                study.objectives().isEmpty() ? (inputs, outputs) -> Double.NaN : new RunScore(study)::firstCost;
        Dataset.Builder builder = Dataset.builder(study.space(), cost).constraints(study.constraints());
        return study.commonRandomNumbers() || study.problem().isAboutRisk() ? builder.withLog() : builder;
    }

    private static final class PooledRuns implements IncrementalCache.Summary {
        private final Dataset.Builder builder;
        private final Deque<double[]> failed = new ArrayDeque<>();
        private final BitSet streams = new BitSet();
        private long bytes;
        private boolean anySucceeded;

        PooledRuns(Dataset.Builder builder) {
            this.builder = builder;
        }

        @Override
        public void add(long number, Run run) {
            int stream = run.seed() == null ? 0 : SeedSequence.number(run.seed());
            if (stream > 0 && stream < MAX_NOTED_STREAM) {
                streams.set(stream);
            }
            if (run.failed()) {
                if (failed.size() == MAX_FAILED) {
                    failed.removeFirst();
                }
                failed.addLast(run.inputs());
            } else {
                anySucceeded = true;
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
                    + failed.size() * inputs
                    + streams.size() / Byte.SIZE
                    + logBytes(dataset, inputs);
            return new Snapshot(
                    dataset,
                    List.copyOf(failed),
                    snapshot.lastNumber(),
                    snapshot.withdrawn().ranges(),
                    snapshot.revision(),
                    (BitSet) streams.clone());
        }

        /** The log's entries, and its index of the runs by point and seed. */
        private static long logBytes(Dataset dataset, long bytesOfInputs) {
            return dataset.log().isEmpty()
                    ? 0
                    : dataset.log().size()
                                    * (bytesOfInputs
                                            + 8L * dataset.space().outputs().size())
                            + 80 * Math.min(dataset.runs(), MAX_INDEXED_RUNS);
        }

        @Override
        public long bytes() {
            return bytes;
        }
    }
}
