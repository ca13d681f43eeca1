package org.understudy.engine.internal.search.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.search.RiskMeasures;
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

    /** A quantile's surrogate takes the shape of the tail as known, so its errors count so many times. Tuned on long tails. */
    private static final double TAIL_DOUBT = 1.6;

    // Bounds on cost.
    private static final int MOST_SUPPORT_POINTS = 500;
    private static final int MOST_OTHER_OUTPUTS = 30;

    /** Whether it lies far from the runs as a whole. */
    final boolean unsupported;

    private final SearchContext context;
    private final double[] design;

    /** The standardised variance of the effects that the runs cannot show. */
    private final double unseen;

    private final Map<Integer, Recommendation.Estimate> outputs = new TreeMap<>();

    private DesignEstimates(SearchContext context, double[] design, boolean farFromRuns, double unseen) {
        this.context = context;
        this.design = design;
        unsupported = farFromRuns && context.position(design) < 0;
        this.unseen = unsupported ? unseen : 0;
    }

    /** Of the outputs that the search models. */
    static List<DesignEstimates> of(SearchModel model, List<double[]> designs) {
        SearchContext context = model.context;
        int inputs = context.problem.space().inputs().size();
        int[] points = Statistics.thin(context.observed.size(), MOST_SUPPORT_POINTS);
        Encoding encoding = context.encoding(points);
        double[][] known = encoding.encode(Statistics.columns(
                Arrays.stream(points).mapToObj(context.observed::get).toList(), inputs));
        Support.Verdicts support = Support.of(known, new double[known.length])
                .judge(encoding.encode(Statistics.columns(designs, inputs)), designs.size());
        List<DesignEstimates> all = new ArrayList<>();
        for (int i = 0; i < designs.size(); i++) {
            DesignEstimates one =
                    new DesignEstimates(context, designs.get(i), support.unsupported[i], support.variances[i]);
            model.surrogates.forEach(one::add);
            all.add(one);
        }
        return all;
    }

    static DesignEstimates ofAllOutputs(SearchModel model, double[] design) {
        DesignEstimates estimates = of(model, List.of(design)).get(0);
        for (int output = 0; output < model.context.problem.space().outputs().size(); output++) {
            int position = output;
            if (!estimates.outputs.containsKey(output)
                    && estimates.outputs.size() < model.surrogates.size() + MOST_OTHER_OUTPUTS) {
                Surrogate.ofOutput(model.context, output).ifPresent(surrogate -> estimates.add(position, surrogate));
            }
        }
        return estimates;
    }

    /** The design's own means, with a width as large as the value since nothing is known of the noise. */
    static DesignEstimates withoutModel(SearchContext context, double[] design) {
        DesignEstimates estimates = new DesignEstimates(context, design, false, 0);
        for (int output = 0; output < context.problem.space().outputs().size(); output++) {
            OutputBounds bounds = context.bounds(output);
            double mean = context.tally(design, output).map(Tally::mean).orElse(Double.NaN);
            double half = context.isExact(output) ? 0 : mean == 0 ? 1 : Math.abs(mean);
            if (!Double.isNaN(mean)) {
                estimates.outputs.put(
                        output,
                        new Recommendation.Estimate(mean, bounds.clamp(mean - half), bounds.clamp(mean + half)));
            }
        }
        return estimates;
    }

    Map<String, Recommendation.Estimate> byName() {
        Map<String, Recommendation.Estimate> named = new LinkedHashMap<>();
        outputs.forEach((output, estimate) ->
                named.put(context.problem.space().outputs().get(output).name(), estimate));
        return named;
    }

    private void add(int output, Surrogate surrogate) {
        outputs.put(output, ofOutput(output, surrogate));
    }

    private Recommendation.Estimate ofOutput(int output, Surrogate surrogate) {
        Optional<Tally> runs = context.tally(design, output);
        if (surrogate.isExact() && runs.isPresent()) {
            double fact = runs.get().mean();
            return new Recommendation.Estimate(fact, fact, fact);
        }
        JointNormal joint = surrogate.at(List.of(design));
        boolean quantile = RiskMeasures.isDerived(
                context.problem.space().outputs().get(output).name());
        double deviation = Math.sqrt(joint.variances[0]) * (quantile ? TAIL_DOUBT : 1);
        double width = new StudentT(surrogate.freedom()).halfWidth(LEVEL);
        double worse = IntStream.range(0, context.problem.objectives().size())
                .mapToDouble(k -> Math.signum(
                        context.objective(k).sign() * context.objectiveForm(k).outputWeight(output)))
                .sum();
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
    Recommendation.Estimate ofObjective(int index) {
        LinearForm form = context.objectiveForm(index);
        IntFunction<Recommendation.Estimate> of = output -> Objects.requireNonNull(outputs.get(output));
        return new Recommendation.Estimate(
                Statistics.finite(form.value(design, output -> of.apply(output).predicted())),
                Statistics.finite(form.value(
                        design,
                        output -> form.outputWeight(output) > 0
                                ? of.apply(output).lower()
                                : of.apply(output).upper())),
                Statistics.finite(form.value(
                        design,
                        output -> form.outputWeight(output) > 0
                                ? of.apply(output).upper()
                                : of.apply(output).lower())));
    }

    List<Recommendation.Estimate> ofObjectives() {
        return IntStream.range(0, context.problem.objectives().size())
                .mapToObj(this::ofObjective)
                .toList();
    }
}
