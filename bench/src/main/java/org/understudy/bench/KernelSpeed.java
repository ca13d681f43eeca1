package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.understudy.engine.internal.network.NetworkKernels;

/** Runs the JMH benchmarks, each in a JVM of its own. */
final class KernelSpeed {

    private KernelSpeed() {}

    static void run(PrintStream out) throws IOException {
        Table table = new Table(out, "Kernels", "Work", "µs", "± (99.9%)");
        double plain = row(table, "Network, plain `Math.tanh` loop, a row", NetworkKernels.class, "plainLoop");
        double ours = row(table, "Network, the engine, a row", NetworkKernels.class, "inference");
        row(table, "Network, derivatives by all weights, a row", NetworkKernels.class, "jacobian");
        row(table, "Cholesky factor of 500 by 500", ModelKernels.class, "cholesky");
        row(table, "`auto` model, one point alone", ModelKernels.class, "predictOne");
        row(table, "`auto` model, each point in a batch of 1,000", ModelKernels.class, "predictBatch");
        row(table, "`auto` model, each interval in a batch of 1,000", ModelKernels.class, "intervalBatch");
        out.printf(
                "%nThe engine's network is %s times as fast as the plain loop, and within %s of it.%n",
                Table.plain(plain / ours), Table.scientific(new NetworkKernels().disagreement()));
    }

    private static double row(Table table, String work, Class<?> type, String method) throws IOException {
        Options options = new OptionsBuilder()
                .include(Pattern.quote(type.getName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(10)
                .measurementTime(TimeValue.milliseconds(400))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            Result<?> result = new Runner(options).runSingle().getPrimaryResult();
            table.row(work, Table.plain(result.getScore()), Table.plain(result.getScoreError()));
            return result.getScore();
        } catch (RunnerException e) {
            throw new IOException("JMH could not run " + method, e);
        }
    }
}
