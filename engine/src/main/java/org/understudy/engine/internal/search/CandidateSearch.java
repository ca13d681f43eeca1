package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.PointKey;

/** Searches the models for the points that could matter: those that promise most, and those that look best. */
final class CandidateSearch {
    private static final int SMALL_SPACE = 600;
    private static final int FIRST_POINTS = 400;
    private static final int ROUNDS = 10;
    private static final int POINTS_A_ROUND = 100;
    private static final int PARENTS = 6;

    private record Entry(PointKey key, double mean, double expectedImprovement, boolean acceptable) {
        double[] point() {
            return key.toArray();
        }
    }

    private final SearchContext context;
    private final Surrogate objective;
    private final FeasibilityModel feasibility;
    private final Predicate<double[]> allowed;
    private final Map<PointKey, Entry> entries = new LinkedHashMap<>();
    /** The best mean at an acceptable observed point; infinite if there is none. */
    final double incumbent;

    CandidateSearch(
            SearchContext context, Surrogate objective, FeasibilityModel feasibility, Predicate<double[]> allowed) {
        this.context = context;
        this.objective = objective;
        this.feasibility = feasibility;
        this.allowed = allowed;
        List<double[]> known =
                Arrays.stream(objective.rows).mapToObj(context.observed::get).toList();
        incumbent = new CandidateScores(context, objective, feasibility, known).bestMean();
        consider(known.stream().filter(context.domain::contains).toList());
        Optional<List<double[]>> all = context.domain.enumerate(SMALL_SPACE);
        consider(all.orElseGet(() -> Stream.generate(() -> context.domain.sample(context.random))
                .limit(FIRST_POINTS + 2L * context.settings.count())
                .toList()));
        for (int round = 0; round < ROUNDS && all.isEmpty(); round++) {
            breed(0.3 * Math.pow(0.55, round));
        }
    }

    /** The pending points first, then about {@code size} others, few of them alike. */
    CandidateScores candidates(List<double[]> pending, int size) {
        Set<Entry> chosen = new LinkedHashSet<>();
        chosen.addAll(spread(byImprovement(), size / 2));
        chosen.addAll(spread(byMean(), size / 3));
        chosen.addAll(byMean().stream()
                .filter(entry -> context.isTaken(entry.point()))
                .limit(size / 10)
                .toList());
        chosen.addAll(entries.values().stream()
                .filter(entry -> !context.isTaken(entry.point()))
                .limit(size / 4)
                .toList());
        return new CandidateScores(
                context,
                objective,
                feasibility,
                Stream.concat(pending.stream(), chosen.stream().map(Entry::point))
                        .toList());
    }

    private void breed(double deviation) {
        List<double[]> parents = Stream.concat(
                        spread(byImprovement(), PARENTS).stream(),
                        byMean().stream().limit(PARENTS))
                .map(Entry::point)
                .toList();
        List<double[]> children = new ArrayList<>();
        SplittableRandom random = context.random;
        for (int i = 0; i < POINTS_A_ROUND && !parents.isEmpty(); i++) {
            double[] parent = parents.get(random.nextInt(parents.size()));
            // A step along the difference of two good points follows a narrow valley that random steps fall out of.
            double[] from = parents.get(random.nextInt(parents.size()));
            double reach = random.nextDouble(-1, 1.5);
            double[] child = i % 3 == 0
                    ? context.domain.repair(
                            Statistics.tabulate(
                                    parent.length,
                                    input -> context.domain.axes.get(input).isCategorical()
                                            ? parent[input]
                                            : parent[input] + reach * (parent[input] - from[input])),
                            random)
                    : context.domain.near(parent, deviation * Math.exp(Seeds.normal(random)), random);
            if (child != null) {
                children.add(child);
            }
        }
        consider(children);
    }

    private void consider(List<double[]> offered) {
        Set<PointKey> fresh = new HashSet<>();
        List<double[]> points = offered.stream()
                .filter(point -> allowed.test(point)
                        && !entries.containsKey(PointKey.of(point))
                        && fresh.add(PointKey.of(point)))
                .toList();
        if (points.isEmpty()) {
            return;
        }
        CandidateScores candidates = new CandidateScores(context, objective, feasibility, points);
        for (int i = 0; i < points.size(); i++) {
            PointKey key = PointKey.of(points.get(i));
            entries.put(
                    key,
                    new Entry(
                            key,
                            candidates.joint.means[i],
                            candidates.expectedImprovement(i, incumbent),
                            candidates.acceptable[i]));
        }
    }

    private List<Entry> byImprovement() {
        return entries.values().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.expectedImprovement))
                .toList();
    }

    private List<Entry> byMean() {
        return entries.values().stream()
                .filter(Entry::acceptable)
                .sorted(Comparator.comparingDouble(Entry::mean))
                .toList();
    }

    /** The first few, then ever sparser ones, since the head of a ranking is near copies of one point. */
    private static List<Entry> spread(List<Entry> ranked, int count) {
        double growth = Math.max(0, Math.min(0.7 * ranked.size(), 3.0 * count * count) - count) / Math.pow(count, 3);
        return IntStream.range(0, Math.min(count, ranked.size()))
                .mapToObj(i -> ranked.get(i + (int) (growth * i * i * i)))
                .toList();
    }
}
