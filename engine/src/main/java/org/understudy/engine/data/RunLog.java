package org.understudy.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;

/**
 * Single runs in their order, for what pooling hides: seeds, the shape of the noise, and bad data. Past a limit it keeps
 * an even sample of them, and some of the extreme ones.
 */
public final class RunLog {
    // Bounds on memory.
    private static final int MOST_RUNS = 20_000;
    private static final long MOST_BYTES = 8L << 20;
    private static final int MOST_EXTREMES = 200;
    private static final int MOST_SEEDED_RUNS = 100_000;

    /** In standard deviations of all runs; normal noise never gets this far. */
    private static final double EXTREME = 6;

    /**
     * One observation.
     *
     * @param count the runs that its values are the means of
     * @param copy it repeats an earlier run, seed and all, and is left out of the tallies
     * @param sampled it is in the even sample, and not only kept for being extreme
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    public record Entry(RunOrigin origin, PointKey point, long count, double[] values, boolean copy, boolean sampled) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Long, Long> resultsByPointAndSeed = new HashMap<>();
    private final long most;
    private boolean seedsFixResults = true;
    private int halvings;
    private int extremes;

    RunLog(Space space) {
        most = Math.min(
                MOST_RUNS,
                MOST_BYTES
                        / (160 + 8L * (space.inputs().size() + space.outputs().size())));
    }

    List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Notes a run, and tells whether it is a copy. */
    boolean add(RunOrigin origin, PointKey point, long count, double[] values, Tally[] overall) {
        boolean copy = isCopy(origin, point, values);
        keep(new Entry(origin, point, count, values.clone(), copy, true), overall);
        if (entries.size() > most + extremes) {
            halvings++;
            extremes = 0;
            List<Entry> before = entries();
            entries.clear();
            before.forEach(entry -> keep(entry, overall));
        }
        return copy;
    }

    boolean seedsFixResults() {
        return seedsFixResults;
    }

    void unmarkCopies() {
        entries.replaceAll(
                entry -> new Entry(entry.origin, entry.point, entry.count, entry.values, false, entry.sampled));
    }

    private void keep(Entry entry, Tally[] overall) {
        if (halvings == 0 || Long.numberOfLeadingZeros(Seeds.mix(0, entry.origin.number())) >= halvings) {
            entries.add(entry);
        } else if (extremes < MOST_EXTREMES && isExtreme(entry.values, overall)) {
            extremes++;
            entries.add(new Entry(entry.origin, entry.point, entry.count, entry.values, entry.copy, false));
        }
    }

    private static boolean isExtreme(double[] values, Tally[] overall) {
        for (int output = 0; output < values.length; output++) {
            if (Math.abs(values[output] - overall[output].mean()) > EXTREME * overall[output].deviation()) {
                return true;
            }
        }
        return false;
    }

    /** Once one seed has given two results at a point, the seeds are mere labels, and equal results may be chance. */
    private boolean isCopy(RunOrigin origin, PointKey point, double[] values) {
        if (origin.seed() == null || !seedsFixResults) {
            return false;
        }
        long key = Seeds.mix(point.hash(), origin.seed());
        long results = Arrays.stream(values).mapToLong(Double::doubleToLongBits).reduce(0, Seeds::mix);
        Long earlier = resultsByPointAndSeed.size() < MOST_SEEDED_RUNS
                ? resultsByPointAndSeed.putIfAbsent(key, results)
                : resultsByPointAndSeed.get(key);
        seedsFixResults = earlier == null || earlier == results;
        return earlier != null && seedsFixResults;
    }
}
