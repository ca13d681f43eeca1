package org.understudy.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.internal.search.plausibility.Window;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** The parts of a trained model that some targets are about. */
final class TargetedOutputs {
    final List<Target> targets;
    final List<Response> responses;
    private final Space space;

    TargetedOutputs(Metamodel model, List<Target> targets) {
        this.targets = targets;
        space = model.space();
        responses = targets.stream()
                .map(target -> Optional.ofNullable(ModelParts.responses(model).get(space.outputIndex(target.output())))
                        .orElseThrow(() -> new NoEvidenceException("The model has seen no value of \"" + target.output()
                                + "\". Send runs that have it, and train again.")))
                .toList();
    }

    Emulator emulator() {
        return new Emulator(
                IntStream.range(0, targets.size()).mapToObj(this::window).toList(),
                responses.stream().mapToDouble(Response::errorFreedom).toArray(),
                this::estimate);
    }

    /** Roughly the multiplications that an estimate at one point takes. */
    long cost() {
        return responses.stream()
                .mapToLong(response -> (space.inputs().size() + 10L) * (response.heldOut.size() + 200L))
                .sum();
    }

    /** A target that lies wholly beyond what its output is declared to take. */
    Optional<Target> impossible() {
        return IntStream.range(0, targets.size())
                .filter(i -> {
                    Output output = responses.get(i).bounds.output();
                    OutputBounds declared = new OutputBounds(output, output.kind());
                    return targets.get(i).max() < declared.min()
                            || targets.get(i).min() > declared.max();
                })
                .mapToObj(targets::get)
                .findFirst();
    }

    /** An end that the output cannot pass is no end. */
    private Window window(int index) {
        Target target = targets.get(index);
        Response response = responses.get(index);
        return Window.of(
                target.min() <= response.bounds.min()
                        ? Double.NEGATIVE_INFINITY
                        : response.scale.standardise(target.min()),
                target.max() >= response.bounds.max()
                        ? Double.POSITIVE_INFINITY
                        : response.scale.standardise(target.max()));
    }

    /**
     * The errors of a wait or a count grow with its size. So a prediction above its window is judged on a square root scale
     * from the output's least value, or no large one could ever be ruled out.
     */
    private double shrinkage(int target, double mean) {
        double least = responses.get(target).bounds.min();
        double top = targets.get(target).max();
        return mean > top && top >= least && Double.isFinite(least)
                ? (1 + Math.sqrt((top - least) / (mean - least))) / 2
                : 1;
    }

    private List<Estimate> estimate(List<double[]> points) {
        List<Estimate> estimates = new ArrayList<>();
        double[] rows = points.stream().flatMapToDouble(Arrays::stream).toArray();
        for (PointBlocks block = new PointBlocks(space, rows); block.next(); ) {
            List<Predictions> all = responses.stream()
                    .map(response -> response.predictions(block))
                    .toList();
            for (int i = 0; i < block.size(); i++) {
                double[] means = new double[all.size()];
                double[] scales = new double[all.size()];
                boolean far = false;
                for (int target = 0; target < means.length; target++) {
                    Response response = responses.get(target);
                    means[target] = response.scale.standardise(response.restore(all.get(target).means[i]));
                    scales[target] = Math.sqrt(all.get(target).errors[i])
                            * (all.get(target).farFromRuns[i]
                                    ? 1
                                    : shrinkage(target, response.restore(all.get(target).means[i])));
                    far |= all.get(target).farFromRuns[i];
                }
                // A model may overflow far outside its runs, where it knows nothing.
                if (Arrays.stream(means).allMatch(Double::isFinite)
                        && Arrays.stream(scales).allMatch(Double::isFinite)) {
                    estimates.add(new Estimate(points.get(block.start() + i), means, scales, far));
                } else {
                    Arrays.fill(scales, Float.MAX_VALUE);
                    Arrays.fill(means, Float.MAX_VALUE);
                    estimates.add(new Estimate(points.get(block.start() + i), means, scales, true));
                }
            }
        }
        return estimates;
    }
}
