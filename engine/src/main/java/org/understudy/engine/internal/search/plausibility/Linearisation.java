package org.understudy.engine.internal.search.plausibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.space.ConstraintCheck;

/** The targets and the constraints as linear functions of the numeric inputs' positions, near one point. */
final class Linearisation {
    private static final int MOST_INPUTS = 30; // A bound on cost. Of more, each round moves a random few.
    private static final int MOST_CONDITIONS = 100; // Likewise, for those that a step attends to.
    private static final double PROBE = 0.004; // In ranges: a judgement.
    private static final double CONSTRAINT_DAMPING = 1e-9; // Enough to factor constraints that repeat each other.

    /** A quantity that should lie in a window, with its slope by each moving input. */
    private static final class Condition {
        final Window window;
        final double margin;
        final double value;
        final double[] slopes;

        /** What a miss is measured in; 0 for a constraint, which gives way to nothing. */
        final double unit;

        Condition(Window window, double margin, double value, double[] slopes, double unit) {
            this.window = window;
            this.margin = margin;
            this.value = value;
            this.slopes = slopes;
            this.unit = unit;
        }

        double after(double[] moves) {
            return value + VectorOps.dot(slopes, moves, 0, moves.length);
        }
    }

    private final double[] origin;
    private final int[] inputs;
    private final List<Axis> axes;
    private final double[] positions;
    private final List<Condition> conditions = new ArrayList<>();

    /** How strongly each moving input acts on the targets, squared. */
    private final double[] effects;

    Linearisation(Emulator emulator, Domain domain, Aim aim, Estimate from, SplittableRandom random) {
        origin = from.point;
        inputs = Arrays.stream(Seeds.permutation(origin.length, random))
                .filter(input -> !domain.axes.get(input).isCategorical()
                        && domain.axes.get(input).size() > 1)
                .limit(MOST_INPUTS)
                .toArray();
        axes = Arrays.stream(inputs).mapToObj(domain.axes::get).toList();
        positions = Statistics.tabulate(inputs.length, i -> axes.get(i).position(origin[inputs[i]]));
        List<double[]> probes = IntStream.range(0, inputs.length)
                .mapToObj(i -> probe(i, random))
                .toList();
        List<Estimate> probed = emulator.at(probes);
        effects = new double[inputs.length];
        for (int index = 0; index < from.means.length; index++) {
            int target = index;
            double[] slopes = slopes(probes, i -> probed.get(i).means[target] - from.means[target]);
            double unit = aim.unit(from, target);
            VectorOps.addSquaredGap(effects, slopes, 0, 1 / (unit * unit), effects.length);
            conditions.add(new Condition(
                    emulator.windows.get(target),
                    aim.margin(emulator, from, target),
                    from.means[target],
                    slopes,
                    unit));
        }
        for (ConstraintCheck check : domain.constraints()) {
            double[] weights = check.form().inputWeights();
            conditions.add(new Condition(
                    new Window(check.min(), check.max()),
                    0,
                    check.form().value(origin, output -> 0),
                    slopes(probes, i -> weights[inputs[i]] * (probes.get(i)[inputs[i]] - origin[inputs[i]])),
                    0));
        }
    }

    private double[] probe(int i, SplittableRandom random) {
        Axis axis = axes.get(i);
        double value = origin[inputs[i]];
        int side = positions[i] < PROBE ? 1 : positions[i] > 1 - PROBE || random.nextBoolean() ? -1 : 1;
        double moved = axis.along(positions[i] + side * PROBE);
        double[] probe = origin.clone();
        probe[inputs[i]] = moved == value ? axis.next(value, side) : moved;
        return probe;
    }

    private double[] slopes(List<double[]> probes, IntToDoubleFunction change) {
        return Statistics.tabulate(inputs.length, i -> {
            double slope = change.applyAsDouble(i) / (axes.get(i).position(probes.get(i)[inputs[i]]) - positions[i]);
            return Double.isFinite(slope) ? slope : 0;
        });
    }

    /**
     * The shortest damped move that meets the conditions. An input that passes a bound stays on it, and those with steps
     * are rounded one by one, the strongest first, so that the others make up for it.
     */
    double[] step(double damping, double longest) {
        double[] moves = new double[inputs.length];
        boolean[] settled = new boolean[inputs.length];
        Map<Condition, Double> goals = new LinkedHashMap<>();
        addBroken(goals, moves);
        do {
            solve(goals, damping * VectorOps.sum(effects, effects.length) / Math.max(1, inputs.length), settled, moves);
            double length = IntStream.range(0, moves.length)
                    .mapToDouble(i -> settled[i] ? 0 : Math.abs(moves[i]))
                    .max()
                    .orElse(0);
            if (length > longest) {
                Arrays.setAll(moves, i -> settled[i] ? moves[i] : moves[i] * longest / length);
            }
        } while (addBroken(goals, moves) || settle(settled, moves));
        double[] point = origin.clone();
        for (int i = 0; i < inputs.length; i++) {
            point[inputs[i]] = axes.get(i).along(Statistics.clamp(positions[i] + moves[i], 0, 1));
        }
        return point;
    }

    /** Gives each condition that the moves leave unmet the nearest value that would do; false if none is new. */
    private boolean addBroken(Map<Condition, Double> goals, double[] moves) {
        int before = goals.size();
        for (Condition condition : conditions) {
            double value = condition.after(moves);
            double shortfall = condition.window.shortfall(value, condition.margin);
            if (shortfall != 0 && goals.size() < MOST_CONDITIONS) {
                goals.putIfAbsent(condition, value + shortfall);
            }
        }
        return goals.size() > before;
    }

    /** Fixes the inputs that passed a bound, or else the strongest that has steps; false if there is neither. */
    private boolean settle(boolean[] settled, double[] moves) {
        int[] chosen = IntStream.range(0, moves.length)
                .filter(i -> !settled[i] && (positions[i] + moves[i] < 0 || positions[i] + moves[i] > 1))
                .toArray();
        if (chosen.length == 0) {
            chosen = IntStream.range(0, moves.length)
                    .filter(i -> !settled[i] && axes.get(i).step > 0)
                    .boxed()
                    .max(Comparator.comparingDouble(
                            i -> Math.sqrt(effects[i]) / axes.get(i).size()))
                    .stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        for (int i : chosen) {
            Axis axis = axes.get(i);
            moves[i] = axis.position(axis.along(Statistics.clamp(positions[i] + moves[i], 0, 1))) - positions[i];
            settled[i] = true;
        }
        return chosen.length > 0;
    }

    /** Sets the moves that are not settled. They stay 0 if the conditions do not depend on them. */
    private void solve(Map<Condition, Double> goals, double damping, boolean[] settled, double[] moves) {
        Arrays.setAll(moves, i -> settled[i] ? moves[i] : 0);
        List<Condition> rows = List.copyOf(goals.keySet());
        double[][] free = rows.stream()
                .map(row -> Statistics.tabulate(moves.length, i -> settled[i] ? 0 : row.slopes[i]))
                .toArray(double[][]::new);
        double[][] products = Arrays.stream(free)
                .map(row -> Statistics.tabulate(free.length, other -> VectorOps.dot(row, free[other], 0, row.length)))
                .toArray(double[][]::new);
        double[] ridge = Statistics.tabulate(
                free.length,
                row -> products[row][row] == 0
                        ? 1
                        : damping * Statistics.square(rows.get(row).unit) + CONSTRAINT_DAMPING * products[row][row]);
        double[] weights = goals.entrySet().stream()
                .mapToDouble(goal -> goal.getValue() - goal.getKey().after(moves))
                .toArray();
        Cholesky factor = new Cholesky(free.length);
        if (free.length > 0 && factor.tryFactor(products, ridge)) {
            factor.solve(weights);
            for (int row = 0; row < free.length && Arrays.stream(weights).allMatch(Double::isFinite); row++) {
                VectorOps.addScaled(moves, free[row], weights[row], 0, moves.length);
            }
        }
    }
}
