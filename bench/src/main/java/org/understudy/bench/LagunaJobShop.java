package org.understudy.bench;

import static org.understudy.bench.Table.plain;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.ScatterSearchOptions;
import org.understudy.engine.training.TrainingSettings;

/** Table 4 of Laguna and Martí, on the 50 makespans in their appendix. */
final class LagunaJobShop {
    private static final double THEIR_SCATTER_SEARCH = 4.849;
    private static final double THEIR_BEST = 4.479;
    private static final ScatterSearchOptions THEIR_OPTIONS =
            ScatterSearchOptions.DEFAULTS.withHiddenUnits(15).withEvaluations(62_802);

    private LagunaJobShop() {}

    static void run(PrintStream out) throws IOException {
        Sample sample = appendix();
        Table table =
                new Table(out, "Laguna and Martí, Table 4: job shop", "Method", "Training MSE", "Cross-validated MSE");
        table.row("Their scatter search", THEIR_SCATTER_SEARCH, "");
        table.row("Their best method, 855,159 evaluations", THEIR_BEST, "");
        Fit search = Fit.of(sample, new TrainingSettings(Method.SCATTER_SEARCH, Fit.SEED).with(THEIR_OPTIONS));
        table.row("`scatter-search`", plain(search.mse(sample)), crossValidated(search));
        Fit auto = Fit.of(sample, Method.AUTO);
        table.row("`auto`", plain(auto.mse(sample)), crossValidated(auto));
    }

    private static String crossValidated(Fit fit) {
        return plain(Math.pow(fit.model().report().outputs().get(0).scores().rmse(), 2));
    }

    private static Sample appendix() throws IOException {
        List<Input> inputs = Stream.of("drills", "grinders", "lathes", "punches", "saws")
                .map(name -> Input.integer(name, 1, 5))
                .toList();
        List<double[]> rows = Resources.text("laguna-jobshop.csv")
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        return new Sample(
                new Space(inputs, List.of(Output.noisy("makespan"))),
                rows.stream().map(row -> Arrays.copyOf(row, inputs.size())).toList(),
                rows.stream().map(row -> new double[] {row[inputs.size()]}).toList());
    }
}
