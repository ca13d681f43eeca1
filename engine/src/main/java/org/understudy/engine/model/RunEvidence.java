package org.understudy.engine.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.OutputKind;

/** Says in plain words what the runs of an output could not show about their own distribution. */
final class RunEvidence {
    private RunEvidence() {}

    static @Nullable String assumption(Response response) {
        if (isCertain(response)) {
            return null;
        }
        if (response.bounds.kind() == null) {
            return "This model was trained by release 0.1.0, which kept no shape of the runs, so they are assumed to be"
                    + " normal. Train the study again to learn their shape.";
        }
        List<String> parts = new ArrayList<>();
        if (!response.findings.replicated()) {
            parts.add("Too few points have replications or a variance, so the runs are assumed to scatter as much as"
                    + " the results do about the model. Replicate some points to tell noise from the model's error.");
        }
        int seen = response.findings.singleRuns();
        if (seen < RunDistribution.LEAST_RUNS_FOR_SHAPE && response.noiseVariance() > 0) {
            parts.add("The model has seen "
                    + (seen == 0 ? "only summaries" : "only " + seen + " single runs")
                    + ", so runs are assumed to follow " + family(response.bounds)
                    + " with the predicted mean and variance. Send at least " + RunDistribution.LEAST_RUNS_FOR_SHAPE
                    + " single runs to have their shape learned.");
        }
        return parts.isEmpty() ? null : String.join(" ", parts);
    }

    /** Whether the kind of output leaves nothing to learn about its runs but their mean. */
    private static boolean isCertain(Response response) {
        return response.bounds.output().deterministic() || response.bounds.kind() == OutputKind.YES_NO;
    }

    private static String family(OutputBounds bounds) {
        if (Double.isInfinite(bounds.min()) && Double.isInfinite(bounds.max())) {
            return "a normal distribution";
        }
        return "a gamma distribution from the output's nearer bound" + (bounds.isWhole() ? ", in whole numbers," : "");
    }

    static List<String> warnings(Response response, List<Double> shares, List<Double> limits, List<double[]> chances) {
        if (response.bounds.output().deterministic()) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        int singles = response.findings.singleRuns();
        boolean learned = !isCertain(response) && singles >= RunDistribution.LEAST_RUNS_FOR_SHAPE;
        long runs = learned ? singles : response.history.runs();
        double rarest = Math.min(0.5, RunDistribution.rarestShare(runs, !isCertain(response)));
        String reach = " Its " + runs + " runs show nothing rarer than about 1 in " + Math.round(1 / rarest)
                + ", and beyond that the tail may be longer than the model takes it to be.";
        List<Double> rare = shares.stream()
                .filter(share -> isRare(share, rarest))
                .distinct()
                .toList();
        if (!rare.isEmpty()) {
            warnings.add("The quantiles " + listed(rare) + " lie beyond what the model has seen." + reach);
        }
        List<Double> remote = IntStream.range(0, limits.size())
                .filter(at -> limits.get(at) >= response.bounds.min() && limits.get(at) < response.bounds.max())
                .filter(at -> Arrays.stream(chances.get(at)).anyMatch(chance -> isRare(chance, rarest)))
                .mapToObj(limits::get)
                .distinct()
                .toList();
        if (!remote.isEmpty()) {
            warnings.add("Some chances for the limits " + listed(remote)
                    + " are nearer to 0 or 1 than the model can vouch for." + reach);
        }
        double seeds = response.findings.sharedSeeds();
        if (seeds > 0 && seeds < RunDistribution.LEAST_RUNS_FOR_SHAPE) {
            warnings.add("The runs share the luck of about " + Math.round(seeds)
                    + " seeds, and other seeds may scatter otherwise. Add runs with new seeds.");
        }
        return warnings;
    }

    private static String listed(List<Double> values) {
        return values.stream()
                .map(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                .map(value -> Math.abs(value.scale()) > 12 ? value.toString() : value.toPlainString())
                .collect(Collectors.joining(", "));
    }

    private static boolean isRare(double share, double rarest) {
        return share < rarest || share > 1 - rarest;
    }
}
