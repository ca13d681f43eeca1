package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.understudy.bench.calibration.CalibrationBench;
import org.understudy.bench.calibration.RiskBench;
import org.understudy.bench.calibration.TargetBench;
import org.understudy.bench.faults.Exhaustion;
import org.understudy.bench.faults.Faults;
import org.understudy.bench.faults.Replicas;
import org.understudy.bench.growth.CommitSpeed;
import org.understudy.bench.growth.Growth;
import org.understudy.bench.growth.IngestSpeed;
import org.understudy.bench.growth.TimeLimits;
import org.understudy.bench.search.FrontBench;
import org.understudy.bench.search.RiskSearchBench;
import org.understudy.bench.search.SearchBench;

/** Runs the benchmark that its argument names. */
public final class Bench {
    private record Entry(String name, String purpose, Benchmark benchmark) {}

    private static final List<Entry> BENCHMARKS = List.of(
            new Entry("papers", "accuracy and coverage beside the published figures", Papers::run),
            new Entry("calibration", "bias, coverage and claimed error over random problems", CalibrationBench::run),
            new Entry("peers", "training speed beside scikit-learn", Peers::run),
            new Entry("kernels", "inference and training kernels, by JMH", KernelSpeed::run),
            new Entry("queries", "requests a second beside Flask", QuerySpeed::run),
            new Entry("start", "how soon a restarted service answers, and warms up", StartSpeed::run),
            new Entry("ingest", "rows a second beside psql, and single commits beside pgbench", IngestSpeed::run),
            new Entry("commits", "the second part of ingest alone", CommitSpeed::run),
            new Entry("limits", "how soon after its time limit a training ends", TimeLimits::run),
            new Entry("growth", "costs up to a million observations and a thousand studies", Growth::run),
            new Entry("fuzz", "valid, mangled and excessive requests, none of which may give a 500", Fuzz::run),
            new Entry("faults", "what is lost or doubled when replicas and their database fail", Faults::run),
            new Entry("replicas", "roles, and how soon a change shows on another replica", Replicas::run),
            new Entry("exhaustion", "slow clients, many models, and trainings that take all memory", Exhaustion::run),
            new Entry("designs", "the papers' strategies beside an even grid and hill climbing", Designs::run),
            new Entry("search", "the regret of optimize on small simulators, beside random search", SearchBench::run),
            new Entry("fronts", "how much of a front optimize finds", FrontBench::run),
            new Entry(
                    "tails",
                    "whether searches for a share of runs or a quantile keep their word",
                    RiskSearchBench::run),
            new Entry("risk", "how often runs pass the stated quantiles", RiskBench::run),
            new Entry("selection", "how often a selection is right in the hardest case", SelectionBench::run),
            new Entry("targets", "how often solved designs hit, and what the target strategy adds", TargetBench::run),
            new Entry("solving", "the first part of targets alone", TargetBench::solving),
            new Entry("aiming", "the second part of targets alone", TargetBench::strategies),
            new Entry("filter", "the runs that the filter saves an optimiser", FilterSavings::run),
            new Entry("suggestions", "the CPU time of one suggestion", SuggestionSpeed::run));

    private Bench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (Entry entry : BENCHMARKS) {
            if (args.length == 1 && entry.name().equals(args[0])) {
                entry.benchmark().run(new PrintStream(System.out, true, StandardCharsets.UTF_8));
                return;
            }
        }
        if (args.length > 0) {
            System.err.println("There is no benchmark \"" + String.join(" ", args) + "\".");
        }
        System.err.println("Usage: bench/run NAME, where NAME is one of");
        BENCHMARKS.forEach(entry -> System.err.printf("  %-12s %s%n", entry.name(), entry.purpose()));
        System.exit(2);
    }
}
