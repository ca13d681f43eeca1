package org.understudy.bench;

import static org.understudy.bench.Table.scientific;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;

/** Tables 1 and 2 of Laguna and Martí: six functions, each trained ten times. */
final class LagunaFunctions {

    private static final int TRAINING_POINTS = 50;
    private static final int TEST_POINTS = 150;
    private static final int RUNS = 10;

    /** A row of a published table: its scatter search, and the least of its five methods. */
    private record Published(double scatterSearch, double best) {}

    private record Problem(String name, Sample training, Sample test, Published table1, Published table2) {}

    private record Result(Problem problem, List<Fit> scatterSearch, List<Fit> auto) {}

    private LagunaFunctions() {}

    static void run(PrintStream out) {
        Table training = new Table(
                out,
                "Laguna and Martí, Table 1: training MSE",
                "Problem",
                "Their scatter search",
                "`scatter-search`",
                "Their best method",
                "`auto`");
        List<Result> results = new ArrayList<>();
        for (Problem problem : problems()) {
            Result result = new Result(problem, fits(problem, Method.SCATTER_SEARCH), fits(problem, Method.AUTO));
            results.add(result);
            Published theirs = problem.table1();
            double ours = sortedErrors(result.scatterSearch(), problem.training())[0];
            training.row(
                    problem.name(),
                    scientific(theirs.scatterSearch()),
                    scientific(ours),
                    scientific(theirs.best()),
                    scientific(sortedErrors(result.auto(), problem.training())[0]));
        }
        Table test = new Table(
                out,
                "Laguna and Martí, Table 2: test MSE",
                "Problem",
                "Their scatter search",
                "`scatter-search`",
                "Their best method",
                "`auto`",
                "`auto`, worst training");
        for (Result result : results) {
            Problem problem = result.problem();
            Published theirs = problem.table2();
            double ours = sortedErrors(result.scatterSearch(), problem.test())[0];
            double[] auto = sortedErrors(result.auto(), problem.test());
            test.row(
                    problem.name(),
                    scientific(theirs.scatterSearch()),
                    scientific(ours),
                    scientific(theirs.best()),
                    scientific(auto[0]),
                    scientific(auto[RUNS - 1]));
        }
    }

    private static List<Fit> fits(Problem problem, Method method) {
        return LongStream.rangeClosed(1, RUNS)
                .mapToObj(seed -> Fit.of(problem.training(), new TrainingSettings(method, seed)))
                .toList();
    }

    private static double[] sortedErrors(List<Fit> fits, Sample sample) {
        return fits.stream().mapToDouble(fit -> fit.mse(sample)).sorted().toArray();
    }

    private static List<Problem> problems() {
        return List.of(
                formula("P1", x -> x[0] + x[1], new Published(8.93e-8, 8.93e-8), new Published(9.37e-7, 3.68e-7)),
                formula("P2", x -> x[0] * x[1], new Published(5.97e-3, 5.97e-3), new Published(2.13e-1, 1.72e-2)),
                formula(
                        "P3",
                        x -> x[0] / (1 + Math.abs(x[1])),
                        new Published(2.96e-3, 2.96e-3),
                        new Published(1.55, 1.38)),
                formula(
                        "P4",
                        x -> x[0] * x[0] + Math.pow(x[1], 3),
                        new Published(2.31, 4.09e-2),
                        new Published(9.26, 4.53e-2)),
                formula(
                        "P5",
                        x -> Math.pow(x[0], 3) + x[1] * x[1],
                        new Published(2.76e2, 3.06e-3),
                        new Published(5.98e3, 2.02e-2)),
                new Problem(
                        "P6",
                        mackeyGlass(TRAINING_POINTS, 1.6, 0, 0, 0, 0),
                        mackeyGlass(TEST_POINTS, -0.218357539, 0.05555536, 1.075291525, -1.169494128, 0.263368033),
                        new Published(3.34e-3, 3.34e-3),
                        new Published(2.90e-1, 3.40e-2)));
    }

    private static Problem formula(
            String name, ToDoubleFunction<double[]> formula, Published table1, Published table2) {
        TestFunction function =
                new TestFunction(name, List.of(Input.real("x1", -100, 100), Input.real("x2", -10, 10)), 0, formula);
        return new Problem(name, function.training(TRAINING_POINTS), function.test(TEST_POINTS), table1, table2);
    }

    /** A series in which each point is the last five values, the latest first. */
    private static Sample mackeyGlass(int size, double... start) {
        List<double[]> points = Stream.iterate(start, x -> new double[] {nextValue(x), x[0], x[1], x[2], x[3]})
                .limit(size)
                .toList();
        Space space = new Space(TestFunction.cube(5, -2, 2), List.of(Output.exact("y")));
        return Sample.at(space, points, x -> new double[] {nextValue(x)});
    }

    private static double nextValue(double[] lags) {
        // The series is chaotic, so a last digit that differed between machines would change the data.
        return lags[0] + 10.5 * (0.2 * lags[4] / (1 + StrictMath.pow(lags[4], 10)) - 0.1 * lags[0]);
    }
}
