package org.understudy.engine.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.data.FailureCodeDetector;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.KrigingLearner;
import org.understudy.engine.internal.numeric.Figures;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.points.SingleRuns;
import org.understudy.engine.internal.trees.ExtraTrees;

/** Names the observations of one output that may be wrong. It removes none: a rare disaster may be real. */
public final class Screening {
    /** Fewer points leave nothing to hold a run against. */
    private static final int LEAST_POINTS = 10;

    /** The share at each end that the first estimates cut back, so that no wild run can steer them. */
    private static final double WINSORISED = 0.1;

    private static final int MOST_NAMED = 5; // In a sentence.

    private final ObservedPoints observed;
    private final SingleRuns runs;
    private final List<Suspect> suspects = new ArrayList<>();

    /** The runs that are named already, and so have no say about the others. */
    private final BitSet named = new BitSet();

    private Screening(ObservedPoints observed) {
        this.observed = observed;
        runs = observed.singleRuns;
        findCopies();
        findPenalties();
    }

    /** Holds the runs against quick models that the wildest of them have no part in. */
    public static List<Suspect> thorough(ObservedPoints observed, Encoding encoding, long seed, Progress progress) {
        Screening screening = new Screening(observed);
        if (observed.size() >= LEAST_POINTS && encoding.width() > 0 && !progress.shouldStop()) {
            screening.examine(encoding, seed, progress);
        }
        return screening.suspects;
    }

    /** Holds them against given estimates of the points' means. A wild run spoils those, so it only tells whether to look closer. */
    public static List<Suspect> quick(ObservedPoints observed, Encoding encoding, double[] heldOut) {
        Screening screening = new Screening(observed);
        screening.judge(encoding.encode(observed.inputs), heldOut, heldOut);
        return screening.suspects;
    }

    private void examine(Encoding encoding, long seed, Progress progress) {
        int[] rest = rest(named);
        double[] values = Statistics.select(runs.values, rest);
        if (rest.length < LEAST_POINTS || Statistics.min(values) == Statistics.max(values)) {
            return;
        }
        double[][] features = encoding.encode(observed.inputs);
        double low = Statistics.quantile(values, WINSORISED);
        double high = Statistics.quantile(values, 1 - WINSORISED);
        double[] winsorised = Arrays.stream(runs.values)
                .map(value -> Statistics.clamp(value, low, high))
                .toArray();
        BiFunction<Samples, double[][], double[]> forest = (samples, others) -> Statistics.joined(
                ExtraTrees.outOfBag(samples, seed, progress),
                ExtraTrees.LEARNER.fit(samples, seed, progress).predict(others, others[0].length));
        double[] rough = estimate(features, encoding, rest, winsorised, forest);
        BitSet doubtful = new OutlierTest(observed, rest, rough, rough).doubtful();
        doubtful.or(named);
        int[] clean = rest(doubtful);
        double[] trees = estimate(features, encoding, clean, runs.values, forest);
        double[] smooth = estimate(features, encoding, clean, runs.values, (samples, others) -> {
            double[] first = ExtraTrees.outOfBag(samples, seed, progress);
            double[] anchors = Statistics.tabulate(first.length, i -> (first[i] + samples.targets[i]) / 2);
            KrigingLearner.Pilot pilot = KrigingLearner.pilot(
                    samples.withRelativeNoise(samples.misfitShare).withAnchors(anchors), progress);
            return Statistics.joined(pilot.estimates().heldOut, pilot.model().predict(others, others[0].length));
        });
        judge(features, smooth, trees);
    }

    /**
     * Held-out estimates for all points, in the output's units, from the given values of some of the runs.
     *
     * @param heldOut gives them for the points that have such a run, and then for the others
     */
    private double[] estimate(
            double[][] features,
            Encoding encoding,
            int[] used,
            double[] values,
            BiFunction<Samples, double[][], double[]> heldOut) {
        double[] kept = Statistics.select(values, used);
        OutputScale scale = OutputScale.of(kept, 0);
        double[] counts = new double[observed.size()];
        double[] sums = new double[observed.size()];
        for (int run : used) {
            counts[runs.rows[run]]++;
            sums[runs.rows[run]] += scale.standardise(values[run]);
        }
        int[] with =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        int[] without =
                IntStream.range(0, counts.length).filter(i -> counts[i] == 0).toArray();
        Samples samples = new Samples(
                Statistics.select(features, with),
                encoding.groups(),
                Statistics.tabulate(with.length, i -> sums[with[i]] / counts[with[i]]));
        double[] found = heldOut.apply(samples, Statistics.select(features, without));
        double[] estimates = new double[counts.length];
        for (int i = 0; i < found.length; i++) {
            estimates[i < with.length ? with[i] : without[i - with.length]] = scale.restore(found[i]);
        }
        return estimates;
    }

    private void judge(double[][] features, double[] smooth, double[] trees) {
        int[] outliers = new OutlierTest(observed, rest(named), smooth, trees).outliers(features);
        for (int run : outliers) {
            named.set(run);
            add(
                    Suspect.Kind.OUTLIER,
                    new int[] {run},
                    "gave " + Figures.rounded(runs.values[run]) + ", where the other runs lead one to expect about "
                            + Figures.rounded(observed.bounds.clamp(smooth[runs.rows[run]]))
                            + ". Check it for a slip, or run that point again.");
        }
        int[] rest = rest(named);
        ShiftTest.find(runs, rest, smooth).ifPresent(shift -> {
            long last = runs.number(rest[shift.first() - 1]);
            String reason = "From observation " + runs.number(rest[shift.first()]) + " on, results lie about "
                    + Figures.rounded(Math.abs(shift.size()))
                    + (shift.size() > 0 ? " higher" : " lower")
                    + " than the earlier ones at like inputs. If the simulation was changed then, withdraw the earlier ones.";
            suspects.add(new Suspect(
                    Suspect.Kind.SHIFT, List.of(new Suspect.Range(runs.partial ? 1 : runs.number(0), last)), reason));
        });
    }

    private void findCopies() {
        if (observed.output.deterministic()) {
            return;
        }
        if (!runs.copies.isEmpty()) {
            List<Long> copies = runs.copies;
            suspects.add(Suspect.of(
                    Suspect.Kind.COPIES,
                    copies.stream().mapToLong(Long::longValue),
                    subject(copies) + " repeated an earlier run with the same seed, and so add"
                            + (copies.size() == 1 ? "s" : "")
                            + " nothing. The model counts each run once. Give every replication its own seed."));
        }
        // Equal results prove a copy only where they cannot be chance, and where other replications do differ.
        Set<List<Number>> seen = new HashSet<>();
        Map<Double, Integer> onlyRow = new HashMap<>();
        IntStream.range(0, runs.size())
                .forEach(run -> onlyRow.merge(runs.values[run], runs.rows[run], (a, b) -> a.equals(b) ? a : -1));
        int[] repeats = IntStream.range(0, runs.size())
                .filter(run -> observed.deviations[runs.rows[run]] > 0
                        && onlyRow.getOrDefault(runs.values[run], -1) >= 0
                        && Figures.hasManyDigits(runs.values[run])
                        && !seen.add(List.of(runs.rows[run], runs.values[run])))
                .toArray();
        long distinct = seen.size();
        // An output with few possible values, such as a share of 30, repeats them by chance at other points as well.
        if (repeats.length > 0
                && onlyRow.values().stream().filter(row -> row < 0).count() * 20 < distinct) {
            add(
                    Suspect.Kind.COPIES,
                    repeats,
                    "repeated an earlier result at the same point to the last digit, though other runs there differ."
                            + " If a run was sent twice, withdraw the copy: it makes the noise look smaller than it is.");
        }
    }

    private void findPenalties() {
        FailureCodeDetector detector = new FailureCodeDetector();
        IntStream.range(0, runs.size()).forEach(run -> detector.add(runs.values[run], run));
        for (FailureCodeDetector.Code code : detector.codes()) {
            int[] found = IntStream.range(0, runs.size())
                    .filter(run -> runs.values[run] == code.value())
                    .toArray();
            Arrays.stream(found).forEach(named::set);
            add(
                    Suspect.Kind.PENALTY,
                    found,
                    "gave " + Figures.rounded(code.value())
                            + ", which looks like a code for a failed run. If it is, declare it as the output's failure value.");
        }
    }

    private int[] rest(BitSet without) {
        return IntStream.range(0, runs.size()).filter(run -> !without.get(run)).toArray();
    }

    private void add(Suspect.Kind kind, int[] found, String predicate) {
        List<Long> numbers = Arrays.stream(found).mapToObj(runs::number).toList();
        suspects.add(Suspect.of(kind, numbers.stream().mapToLong(Long::longValue), subject(numbers) + " " + predicate));
    }

    private static String subject(List<Long> numbers) {
        return (numbers.size() == 1 ? "Observation " : "Observations ")
                + numbers.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
                + (numbers.size() > MOST_NAMED ? " and " + (numbers.size() - MOST_NAMED) + " more" : "");
    }
}
