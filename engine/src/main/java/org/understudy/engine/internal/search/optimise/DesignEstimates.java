package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.internal.uncertainty.Support;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.OutputKind;

/** The expected outputs and objective of one design, with 95% intervals that allow for its having been picked as the best. */
final class DesignEstimates {
    private static final double LEVEL = 0.95;

    /**
     * The winner of a search is where the model errs in its favour, as far as the model's form is wrong. So the interval
     * reaches this many more deviations to the worse side. Tuned on queueing and staffing problems.
     */
    private static final double WINNERS_CURSE = 1;

    private static final int MOST_SUPPORT_POINTS = 500; // A bound on cost.

    /** Whether it lies far from the runs as a whole. */
    final boolean unsupported;

    private final SearchContext context;
    private final double[] design;

    /** The standardised variance of the effects that the runs cannot show. */
    private final double unseen;

    DesignEstimates(SearchContext context, double[] design) {
        this.context = context;
        this.design = design;
        int[] points = Statistics.thin(context.observed.size(), MOST_SUPPORT_POINTS);
        Encoding encoding = context.encoding(points);
        double[][] known = encoding.encode(Statistics.columns(
                Arrays.stream(points).mapToObj(context.observed::get).toList(), design.length));
        Support.Verdicts support =
                Support.of(known, new double[known.length]).judge(encoding.encode(Statistics.columns(design)), 1);
        unsupported = support.unsupported[0] && context.position(design) < 0;
        unseen = unsupported ? support.variances[0] : 0;
    }

    Recommendation.Estimate ofOutput(int output, Surrogate surrogate) {
        Optional<Tally> runs = context.tally(design, output);
        if (surrogate.isExact() && runs.isPresent()) {
            double fact = runs.get().mean();
            return new Recommendation.Estimate(fact, fact, fact);
        }
        JointNormal joint = surrogate.at(List.of(design));
        double deviation = Math.sqrt(joint.variances[0]);
        double width = new StudentT(surrogate.freedom()).halfWidth(LEVEL);
        double worse =
                Math.signum(context.objective().sign() * context.objectiveForm().outputWeight(output));
        double beyond = width * (surrogate.spread() * Math.sqrt(unseen));
        OutputBounds bounds = context.bounds(output);
        DoubleUnaryOperator clamp = unsupported ? bounds::clampFarFromRuns : bounds::clamp;
        // A bound that the runs merely suggest must not hide that a precise model goes beyond it.
        if (bounds.areGuessed() && !unsupported && !SearchModel.isNoisy(surrogate)) {
            bounds = new OutputBounds(bounds.output(), OutputKind.UNBOUNDED);
            clamp = bounds::clamp;
        }
        return new Recommendation.Estimate(
                bounds.clamp(surrogate.toOutput(joint.means[0])),
                clamp.applyAsDouble(
                        surrogate.toOutput(joint.means[0] - (width + (worse < 0 ? WINNERS_CURSE : 0)) * deviation)
                                - beyond),
                clamp.applyAsDouble(
                        surrogate.toOutput(joint.means[0] + (width + (worse > 0 ? WINNERS_CURSE : 0)) * deviation)
                                + beyond));
    }

    /** Adds the terms' errors and not their squares, since outputs of the same runs err together. */
    Recommendation.Estimate ofObjective(Map<Integer, Recommendation.Estimate> outputs) {
        LinearForm form = context.objectiveForm();
        IntFunction<Recommendation.Estimate> of = output -> Objects.requireNonNull(outputs.get(output));
        return new Recommendation.Estimate(
                finite(form.value(design, output -> of.apply(output).predicted())),
                finite(form.value(
                        design,
                        output -> form.outputWeight(output) > 0
                                ? of.apply(output).lower()
                                : of.apply(output).upper())),
                finite(form.value(
                        design,
                        output -> form.outputWeight(output) > 0
                                ? of.apply(output).upper()
                                : of.apply(output).lower())));
    }

    static double finite(double value) {
        return Statistics.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
}
