package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.RandomDesign;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SuggestionBatch;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.internal.search.UntriedPoints;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Requirement;

/**
 * Persson, Grimm and Ng's hill climbing, in which the model picks the neighbour to simulate. The current solution is
 * the best one observed, and the model is fitted afresh to all runs, so nothing is kept between requests. See Anna
 * Persson, Henrik Grimm and Amos Ng, "Simulation-based optimisation using local search and neural network metamodels".
 */
public final class LocalSearch {
    // Bounds on cost. The deviation, in ranges, doubles while no neighbour is untried.
    private static final int REDRAWS = 20;
    private static final int DRAWS_WITHIN_BOUNDS = 200;
    private static final int WIDEST_DEVIATION = 2;

    private static final double LEAST_DEVIATION_IN_STEPS = 0.5; // A judgement.

    /** Less is better: first by how far the requirements are missed, then by the objective. */
    private record Merit(int index, double shortfall, double cost) {
        static final Comparator<Merit> BEST_FIRST =
                Comparator.comparingDouble(Merit::shortfall).thenComparingDouble(Merit::cost);
    }

    private final SearchContext context;
    private final Domain domain;
    private final SplittableRandom random;
    private final int sign;

    private LocalSearch(SearchContext context) {
        this.context = context;
        domain = context.domain;
        random = context.random;
        sign = context.objective().sign();
    }

    public static Advice advise(SearchContext context) {
        if (context.problem.hasSeveralObjectives()) {
            throw new InvalidSearchException(
                    "The strategy local-search climbs one objective, and the study has several. Use optimize.");
        }
        LocalSearch search = new LocalSearch(context);
        Optional<double[]> current = search.current();
        SuggestionBatch batch = new SuggestionBatch(context);
        current.ifPresent(point -> search.climb(point, batch));
        RandomDesign.fill(
                context,
                batch,
                current.isEmpty()
                        ? "A random start: no run has the objective yet."
                        : "A random restart: no untried neighbour was found.");
        return batch.advice(null);
    }

    /** The best observed point of the domain; failing that the best of all, moved into it. */
    private Optional<double[]> current() {
        List<double[]> ranked = IntStream.range(0, context.observed.size())
                .mapToObj(point -> new Merit(point, observedShortfall(point), sign * context.objectiveAt(point)))
                .filter(merit -> !Double.isNaN(merit.cost()))
                .sorted(Merit.BEST_FIRST)
                .map(merit -> context.observed.get(merit.index()))
                .toList();
        return ranked.stream()
                .filter(domain::contains)
                .findFirst()
                .or(() -> ranked.stream().findFirst().map(best -> domain.repair(best, random)));
    }

    private void climb(double[] current, SuggestionBatch batch) {
        Optional<Function<List<double[]>, double[]>> model = Surrogate.ofObjective(context);
        List<Optional<Surrogate>> required = context.problem.requirements().stream()
                .map(requirement -> Surrogate.ofOutput(context, output(requirement)))
                .toList();
        double deviation = context.settings.deviation();
        while (batch.missing() > 0 && deviation < WIDEST_DEVIATION) {
            List<double[]> neighbours = neighbours(current, deviation);
            if (neighbours.isEmpty()) {
                deviation *= 2;
                continue;
            }
            List<Merit> ranked = rank(neighbours, model, required);
            while (batch.missing() > 0 && !ranked.isEmpty()) {
                Merit chosen = ranked.remove(context.settings.probabilistic() ? drawRank(ranked.size()) : 0);
                batch.add(
                        neighbours.get(chosen.index()),
                        model.isEmpty()
                                ? "A neighbour of the best point so far; there are too few runs for a model to rank it."
                                : String.format(
                                        Locale.ROOT,
                                        "A neighbour of the best point so far, where the model expects %.6g.",
                                        sign * chosen.cost()));
            }
        }
    }

    private List<Merit> rank(
            List<double[]> neighbours,
            Optional<Function<List<double[]>, double[]>> model,
            List<Optional<Surrogate>> required) {
        double[] objective = model.map(fit -> fit.apply(neighbours)).orElseGet(() -> new double[neighbours.size()]);
        double[] shortfalls = new double[neighbours.size()];
        for (int r = 0; r < required.size(); r++) {
            Requirement requirement = context.problem.requirements().get(r);
            required.get(r)
                    .map(fit -> fit.means(neighbours))
                    .ifPresent(means ->
                            Arrays.setAll(shortfalls, i -> shortfalls[i] + shortfall(requirement, means[i])));
        }
        return IntStream.range(0, neighbours.size())
                .mapToObj(i -> new Merit(i, shortfalls[i], sign * objective[i]))
                .sorted(Merit.BEST_FIRST)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Each rank is half as likely as the one before. */
    private int drawRank(int size) {
        return Long.numberOfTrailingZeros(random.nextLong()) % size;
    }

    /** Distinct and untried, and not beside a failure unless all are. */
    private List<double[]> neighbours(double[] current, double deviation) {
        int wanted = context.settings.neighbours();
        Map<PointKey, double[]> found = new LinkedHashMap<>();
        for (int draw = 0; draw < 2 * wanted + REDRAWS && found.size() < wanted; draw++) {
            double[] point = neighbour(current, deviation);
            if (point != null && !context.isTaken(point)) {
                found.put(PointKey.of(point), point);
            }
        }
        List<double[]> safe = found.values().stream()
                .filter(point -> !UntriedPoints.isBesideFailure(context, point))
                .toList();
        return safe.isEmpty() ? List.copyOf(found.values()) : safe;
    }

    private double @Nullable [] neighbour(double[] current, double deviation) {
        double[] point = new double[current.length];
        for (int draw = 0; draw < REDRAWS; draw++) {
            Arrays.setAll(point, i -> move(domain.axes.get(i), current[i], deviation));
            if (domain.satisfies(point)) {
                return point;
            }
        }
        // No draw ever meets an equality.
        return domain.repair(point, random);
    }

    private double move(Axis axis, double value, double deviation) {
        if (axis.isCategorical() || axis.size() == 1) {
            return random.nextDouble() < 2 * deviation ? axis.at(random.nextDouble()) : axis.snap(value);
        }

        double moved = value;
        for (int draw = 0; draw < DRAWS_WITHIN_BOUNDS; draw++) {
            moved = axis.moved(value, Seeds.normal(random), deviation, LEAST_DEVIATION_IN_STEPS);
            if (moved >= axis.low - axis.step / 2 && moved <= axis.high + axis.step / 2) {
                break;
            }
        }
        return axis.snap(moved);
    }

    private double observedShortfall(int point) {
        return context.problem.requirements().stream()
                .mapToDouble(requirement -> {
                    Tally tally = context.state.data().tally(point, output(requirement));
                    return tally.count() == 0 ? Double.POSITIVE_INFINITY : shortfall(requirement, tally.mean());
                })
                .sum();
    }

    /** In the output's standard deviations. */
    private double shortfall(Requirement requirement, double mean) {
        double deviation = context.state.data().overall(output(requirement)).deviation();
        return Math.abs(mean - Statistics.clamp(mean, requirement.min(), requirement.max()))
                / (deviation > 0 ? deviation : 1);
    }

    private int output(Requirement requirement) {
        return context.problem.space().outputIndex(requirement.output());
    }
}
