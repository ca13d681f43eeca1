package org.understudy.engine.insight;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.TrainingHistory;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** How the error falls as points are added, which tells whether more runs would help. */
public record LearningCurve(List<Step> steps) {
    // Bounds on cost, and judgements of what makes a readable curve.
    private static final int FEWEST_POINTS = 5;
    private static final int MOST_POINTS = 400;
    private static final int STEPS = 6;
    private static final int SIZE_RATIO = 8;
    private static final int SMALL_SAMPLE = 150;
    private static final int SMALL_SAMPLE_DRAWS = 3;

    /** The error of a model of this many points, on the points that it was not given. */
    public record Step(int points, long runs, double rmse) {}

    /** Fits quick kriging models to growing random samples of a model's held-out points. */
    public static LearningCurve of(Metamodel model, int output) {
        List<Evidence.Case> cases = Evidence.of(model, output).cases();
        TrainingHistory history =
                Objects.requireNonNull(ModelParts.responses(model).get(output)).history;
        Space space = new Space(
                model.space().inputs(), List.of(model.space().outputs().get(output)));
        int most = Math.min(MOST_POINTS, cases.size() * 4 / 5);
        int fewest = Math.max(FEWEST_POINTS, most / SIZE_RATIO);
        // One small sample is mostly luck, and cheap enough to draw several times.
        int draws = most <= SMALL_SAMPLE ? SMALL_SAMPLE_DRAWS : 1;
        return new LearningCurve(IntStream.range(0, most > fewest ? STEPS : 0)
                .map(step -> (int) Math.round(fewest * Math.pow((double) most / fewest, step / (STEPS - 1.0))))
                .distinct()
                .mapToObj(points -> new Step(
                        points,
                        Math.round((double) points * history.runs() / history.points()),
                        IntStream.range(0, draws)
                                .mapToDouble(draw -> error(space, cases, points, draw) / draws)
                                .sum()))
                .toList());
    }

    private static double error(Space space, List<Evidence.Case> cases, int points, long seed) {
        List<Evidence.Case> shuffled = Arrays.stream(Seeds.permutation(cases.size(), new SplittableRandom(seed)))
                .mapToObj(cases::get)
                .toList();
        Dataset.Builder sample = Dataset.builder(space);
        shuffled.subList(0, points)
                .forEach(known -> sample.add(values(List.of(known)), new double[] {known.observed()}));
        List<Evidence.Case> rest = shuffled.subList(points, shuffled.size());
        double[] predicted = Trainer.train(sample.build(), new TrainingSettings(Method.KRIGING, seed), null, Watch.NONE)
                .predict(values(rest));
        double root = 0;
        for (int i = 0; i < predicted.length; i++) {
            root = Statistics.hypot(root, (predicted[i] - rest.get(i).observed()) / Math.sqrt(predicted.length));
        }
        return Math.min(root, Double.MAX_VALUE);
    }

    private static double[] values(List<Evidence.Case> cases) {
        return cases.stream()
                .flatMap(known -> known.inputs().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
