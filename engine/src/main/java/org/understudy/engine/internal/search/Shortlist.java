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

/** Searches the models for the points that could matter: those that promise most, and those that look best. */
final class Shortlist {
    private static final int SMALL_SPACE = 600;
    private static final int FIRST_POINTS = 400;
    private static final int ROUNDS = 10;
    private static final int POINTS_A_ROUND = 100;
    private static final int PARENTS = 6;

    private record Entry(List<Double> key, double mean, double promise, boolean acceptable) {
        double[] point() {
            return Situation.point(key);
        }
    }

    private final Situation situation;
    private final Surrogate objective;
    private final Prospects prospects;
    private final Predicate<double[]> allowed;
    private final Map<List<Double>, Entry> entries = new LinkedHashMap<>();
    /** The best mean at an acceptable observed point; infinite if there is none. */
    final double incumbent;

    Shortlist(Situation situation, Surrogate objective, Prospects prospects, Predicate<double[]> allowed) {
        this.situation = situation;
        this.objective = objective;
        this.prospects = prospects;
        this.allowed = allowed;
        List<double[]> known =
                Arrays.stream(objective.rows).mapToObj(situation.observed::get).toList();
        incumbent = new Outlook(situation, objective, prospects, known).bestMean();
        consider(known.stream().filter(situation.domain::contains).toList());
        Optional<List<double[]>> all = situation.domain.enumerate(SMALL_SPACE);
        consider(all.orElseGet(() -> Stream.generate(() -> situation.domain.sample(situation.random))
                .limit(FIRST_POINTS + 2L * situation.settings.count())
                .toList()));
        for (int round = 0; round < ROUNDS && all.isEmpty(); round++) {
            breed(0.3 * Math.pow(0.55, round));
        }
    }

    /** The pending points first, then about {@code size} others, few of them alike. */
    Outlook outlook(List<double[]> pending, int size) {
        Set<Entry> chosen = new LinkedHashSet<>();
        chosen.addAll(spread(byPromise(), size / 2));
        chosen.addAll(spread(byMean(), size / 3));
        chosen.addAll(byMean().stream()
                .filter(entry -> situation.isTaken(entry.point()))
                .limit(size / 10)
                .toList());
        chosen.addAll(entries.values().stream()
                .filter(entry -> !situation.isTaken(entry.point()))
                .limit(size / 4)
                .toList());
        return new Outlook(
                situation,
                objective,
                prospects,
                Stream.concat(pending.stream(), chosen.stream().map(Entry::point))
                        .toList());
    }

    private void breed(double deviation) {
        List<double[]> parents = Stream.concat(
                        spread(byPromise(), PARENTS).stream(), byMean().stream().limit(PARENTS))
                .map(Entry::point)
                .toList();
        List<double[]> children = new ArrayList<>();
        SplittableRandom random = situation.random;
        for (int i = 0; i < POINTS_A_ROUND && !parents.isEmpty(); i++) {
            double[] parent = parents.get(random.nextInt(parents.size()));
            // A step along the difference of two good points follows a narrow valley that random steps fall out of.
            double[] from = parents.get(random.nextInt(parents.size()));
            double reach = random.nextDouble(-1, 1.5);
            double[] child = i % 3 == 0
                    ? situation.domain.repair(
                            Statistics.tabulate(
                                    parent.length,
                                    input -> situation.domain.axes.get(input).isCategorical()
                                            ? parent[input]
                                            : parent[input] + reach * (parent[input] - from[input])),
                            random)
                    : situation.domain.near(parent, deviation * Math.exp(Seeds.normal(random)), random);
            if (child != null) {
                children.add(child);
            }
        }
        consider(children);
    }

    private void consider(List<double[]> offered) {
        Set<List<Double>> fresh = new HashSet<>();
        List<double[]> points = offered.stream()
                .filter(point -> allowed.test(point)
                        && !entries.containsKey(Situation.key(point))
                        && fresh.add(Situation.key(point)))
                .toList();
        if (points.isEmpty()) {
            return;
        }
        Outlook outlook = new Outlook(situation, objective, prospects, points);
        for (int i = 0; i < points.size(); i++) {
            List<Double> key = Situation.key(points.get(i));
            entries.put(
                    key, new Entry(key, outlook.joint.means[i], outlook.promise(i, incumbent), outlook.acceptable[i]));
        }
    }

    private List<Entry> byPromise() {
        return entries.values().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.promise))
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
