package org.understudy.bench;

import static org.understudy.bench.Table.percent;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.BackpropagationOptions;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;

/** Pierreval's share of test cases that are recognised: all four outputs within a tolerance. */
final class Pierreval {
    private static final long DATA_SEED = 1;
    private static final double TIGHT = 0.05;
    private static final double LOOSE = 0.1;
    private static final double HIS_TIGHT_SHARE = 0.97;

    private Pierreval() {}

    static void run(PrintStream out) {
        SplittableRandom random = new SplittableRandom(DATA_SEED);
        Sample training = Sample.uniform(JobShop.SPACE, 700, random, JobShop::simulate);
        Sample test = Sample.uniform(JobShop.SPACE, 400, random, JobShop::simulate);
        Table table = new Table(
                out, "Pierreval: % of test cases recognised", "Method", "Within 0.05", "Within 0.1", "Largest error");
        table.row("His 4-6-7-6-4 network", percent(HIS_TIGHT_SHARE), percent(1), "");
        TrainingSettings his = new TrainingSettings(Method.BACKPROPAGATION, Fit.SEED)
                .with(BackpropagationOptions.DEFAULTS.withHiddenLayers(List.of(6, 7, 6)));
        row(table, "`backpropagation`, 6-7-6", Fit.of(training, his).model(), test);
        row(table, "`auto`", Fit.of(training, Method.AUTO).model(), test);
    }

    private static void row(Table table, String method, Metamodel model, Sample test) {
        double[] errors = IntStream.range(0, test.points().size())
                .mapToDouble(i -> largestError(
                        model.predict(test.points().get(i)), test.outputs().get(i)))
                .toArray();
        table.row(
                method,
                percent(shareBelow(errors, TIGHT)),
                percent(shareBelow(errors, LOOSE)),
                Table.plain(Arrays.stream(errors).max().orElseThrow()));
    }

    private static double largestError(double[] predicted, double[] actual) {
        return IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(predicted[i] - actual[i]))
                .max()
                .orElseThrow();
    }

    private static double shareBelow(double[] errors, double tolerance) {
        return (double) Arrays.stream(errors).filter(error -> error < tolerance).count() / errors.length;
    }
}
