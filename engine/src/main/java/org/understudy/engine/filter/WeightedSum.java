package org.understudy.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** What a model says of a weighted sum of outputs and inputs. Points come row after row. */
final class WeightedSum {
    final List<Term> terms;

    private final Metamodel model;
    private final LinearForm form;
    private final double spread;
    private final StudentT errors;

    /** The sum's expected value at each of some points, and how far that may be off. */
    final class Estimates {
        final double[] means;
        private final double[] scales;

        private Estimates(double[] means) {
            this.means = means;
            scales = new double[means.length];
        }

        /** That the true value is below the limit, or above it if the sign is negative. */
        double chance(int point, int sign, double limit) {
            return Double.isInfinite(limit)
                    ? (sign * limit > 0 ? 1 : 0)
                    : errors.below(sign * (limit - means[point]) / spread / scales[point]);
        }
    }

    WeightedSum(Metamodel model, Objective objective) {
        this.model = model;
        Space space = model.space();
        for (String name : objective.terms().keySet()) {
            int input = space.inputIndex(name);
            if (input < 0
                    ? space.outputIndex(name) < 0
                    : space.inputs().get(input).isCategorical()) {
                throw new IllegalArgumentException(
                        "\"" + name + "\" is neither an output nor a numeric input. Correct or remove it.");
            }
        }
        terms = space.outputs().stream()
                .filter(output -> objective.weight(output.name()) != 0)
                .map(output -> Term.of(model, output.name(), objective.weight(output.name())))
                .toList();
        if (terms.isEmpty()) {
            throw new IllegalArgumentException("The objective has no output. Give one a weight other than 0.");
        }
        form = new LinearForm(space, objective.terms());
        spread = terms.stream().mapToDouble(Term::spread).sum();
        errors = new StudentT(terms.stream()
                .mapToDouble(term -> term.response().errorFreedom())
                .min()
                .orElseThrow());
    }

    double[] predict(double[] points) {
        int outputs = model.space().outputs().size();
        double[] all = model.predict(points);
        return Statistics.tabulate(
                all.length / outputs, point -> value(points, point, output -> all[point * outputs + output]));
    }

    /** The sum at one of the points, given each output's value there by its position. */
    double value(double[] points, int point, IntToDoubleFunction outputs) {
        int width = model.space().inputs().size();
        return form.value(Arrays.copyOfRange(points, point * width, (point + 1) * width), outputs);
    }

    /**
     * Adds the terms' errors and not their squares. Outputs of the same runs err together, and this bound holds
     * whatever their correlation.
     */
    Estimates estimate(double[] points) {
        Estimates estimates = new Estimates(
                Statistics.tabulate(model.space().countPoints(points), point -> value(points, point, output -> 0)));
        int first = 0;
        for (PointBlocks block = new PointBlocks(model.space(), points); block.next(); first += block.size()) {
            for (Term term : terms) {
                Predictions predictions = term.response().predictions(block);
                double share = term.spread() / spread;
                for (int i = 0; i < block.size(); i++) {
                    estimates.means[first + i] +=
                            term.weight() * term.response().restore(predictions.means[i]);
                    estimates.scales[first + i] += share * Math.sqrt(predictions.errors[i]);
                }
            }
        }
        return estimates;
    }
}
