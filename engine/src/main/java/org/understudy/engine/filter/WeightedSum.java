package org.understudy.engine.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** What a model says of a weighted sum of outputs and inputs, or of a quantile of one output. Points come row after row. */
final class WeightedSum {
    final List<Term> terms;

    private final Metamodel model;
    private final LinearForm form;
    private final double spread;
    private final StudentT errors;
    private final @Nullable Double quantile;

    WeightedSum(Metamodel model, Objective objective) {
        quantile = objective.quantile();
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
        if (quantile != null) {
            return RunQuantile.predict(model, terms.get(0), quantile, points);
        }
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
                Statistics.tabulate(model.space().countPoints(points), point -> value(points, point, output -> 0)),
                spread,
                errors);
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
        return quantile == null ? estimates : RunQuantile.from(estimates, model, terms.get(0), quantile, points);
    }
}
