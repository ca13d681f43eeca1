package org.understudy.engine.filter;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.response.Beliefs;
import org.understudy.engine.internal.response.Workspace;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** What a model says of a weighted sum of outputs and inputs. Points come row after row. */
final class WeightedSum {
    final List<Term> terms;

    private final Metamodel model;
    private final double[] inputWeights;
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
        inputWeights = space.inputs().stream()
                .mapToDouble(input -> objective.weight(input.name()))
                .toArray();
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
                all.length / outputs,
                point -> value(
                        points,
                        point,
                        term -> all[point * outputs + terms.get(term).index()]));
    }

    /** The sum at one of the points, given the value of each term's output there. */
    double value(double[] points, int point, IntToDoubleFunction outputs) {
        double sum = 0;
        for (int term = 0; term < terms.size(); term++) {
            sum += terms.get(term).weight() * outputs.applyAsDouble(term);
        }
        for (int input = 0; input < inputWeights.length; input++) {
            sum += inputWeights[input] * points[point * inputWeights.length + input];
        }
        return sum;
    }

    /**
     * Adds the terms' errors and not their squares. Outputs of the same runs err together, and this bound holds
     * whatever their correlation.
     */
    Estimates estimate(double[] points) {
        Estimates estimates = new Estimates(
                Statistics.tabulate(model.space().countPoints(points), point -> value(points, point, term -> 0)));
        int first = 0;
        for (Workspace block = new Workspace(model.space(), points); block.next(); first += block.size()) {
            for (Term term : terms) {
                Beliefs beliefs = term.response().beliefs(block);
                double share = term.spread() / spread;
                for (int i = 0; i < block.size(); i++) {
                    estimates.means[first + i] += term.weight()
                            * term.output().clamp(term.response().scale.restore(beliefs.means[i]));
                    estimates.scales[first + i] += share * Math.sqrt(beliefs.errors[i]);
                }
            }
        }
        return estimates;
    }
}
