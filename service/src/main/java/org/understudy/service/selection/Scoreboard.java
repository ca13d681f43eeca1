package org.understudy.service.selection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.selection.Contest;
import org.understudy.engine.selection.Contest.Turn;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.PointKey;
import org.understudy.service.observation.Run;
import org.understudy.service.study.Study;

/** A selection's runs as they count under one definition of the study. Give it each once, in the order of their numbers. */
final class Scoreboard {
    private static final double MAX_COST = 1e150; // Leaves room for sums of squares.
    /** A file may round an input to three digits. */
    private static final double ROUNDING = 0.005;

    /** What can be amiss with a run that did not fail outright. */
    enum Flaw {
        NO_OBJECTIVE,
        OTHER_INPUTS,
        REPEATED_SEED,
        OWN_SEED,
        SUMMARY
    }

    private record Seeded(int candidate, long seed) {}

    private final Study study;
    private final SelectionPlan plan;
    private final LinearForm form;
    private final Contest contest;
    private final Set<PointKey> points;
    private final Set<Seeded> countedSeeds = new HashSet<>();
    private final Set<Seeded> failedStreams = new HashSet<>();
    private final Map<Flaw, Long> flaws = new EnumMap<>(Flaw.class);
    private final long[] failures;
    private final RequirementTally requirements;
    private long runs;

    Scoreboard(Study study, SelectionPlan plan) {
        this.study = study;
        this.plan = plan;
        form = new LinearForm(study.space(), plan.objective().terms());
        contest = new Contest(plan.guarantee());
        points = Set.copyOf(plan.candidates());
        failures = new long[plan.candidates().size()];
        requirements = new RequirementTally(study, failures.length);
    }

    void add(StoredSelections.Answer answer) {
        Run run = answer.run();
        Turn turn = answer.turn();
        runs += run.runs();
        if (!contest.isOpen(turn)) {
            return;
        }
        double cost = plan.objective().sign()
                * form.value(plan.candidates().get(turn.candidate()).toArray(), output -> run.outputs()[output]);
        if (run.failed() || isUseless(answer, cost)) {
            if (failedStreams.add(new Seeded(turn.candidate(), answer.stream()))) {
                failures[turn.candidate()]++;
                contest.fail(turn);
            }
            return;
        }
        contest.add(turn, cost, grain(run));
        requirements.add(turn.candidate(), run.outputs());
        note(Flaw.SUMMARY, run.runs() > 1);
        if (run.seed() != null) {
            countedSeeds.add(new Seeded(turn.candidate(), run.seed()));
            note(Flaw.OWN_SEED, plan.commonSeeds() && run.seed() != SeedSequence.seed(answer.stream()));
        }
    }

    Study study() {
        return study;
    }

    Contest contest() {
        return contest;
    }

    long runs() {
        return runs;
    }

    long failures(int candidate) {
        return failures[candidate];
    }

    /** How many runs had each. */
    Map<Flaw, Long> flaws() {
        return flaws;
    }

    RequirementTally requirements() {
        return requirements;
    }

    /** Roughly: two numbers for each pair of candidates, their inputs, and some entries for each run. */
    long bytes() {
        long perCandidate = 8L
                        * (failures.length
                                + study.space().inputs().size()
                                + 3L * study.requirements().size())
                + 512;
        return failures.length * perCandidate
                + 100
                        * IntStream.range(0, failures.length)
                                .mapToLong(one -> contest.runs(one) + failures[one])
                                .sum();
    }

    private boolean isUseless(StoredSelections.Answer answer, double cost) {
        Run run = answer.run();
        int candidate = answer.turn().candidate();
        return note(Flaw.NO_OBJECTIVE, !(Math.abs(cost) <= MAX_COST))
                || note(Flaw.OTHER_INPUTS, !isAt(plan.candidates().get(candidate), run))
                || note(
                        Flaw.REPEATED_SEED,
                        run.seed() != null && countedSeeds.contains(new Seeded(candidate, run.seed())));
    }

    private boolean isAt(PointKey candidate, Run run) {
        PointKey made = PointKey.of(run.inputs());
        if (points.contains(made)) {
            return made.equals(candidate);
        }
        List<Input> inputs = study.space().inputs();
        return IntStream.range(0, inputs.size()).allMatch(at -> {
            Input input = inputs.get(at);
            double slack = input.kind() == Input.Kind.REAL
                    ? ROUNDING * Math.max(input.max() - input.min(), Math.abs(candidate.value(at)))
                    : 0;
            return Math.abs(made.value(at) - candidate.value(at)) <= slack;
        });
    }

    private double grain(Run run) {
        return Arrays.stream(form.outputs())
                .filter(output ->
                        !study.space().outputs().get(output).deterministic() && run.outputs()[output] % 1 == 0)
                .mapToDouble(output -> Math.abs(form.outputWeight(output)) / run.runs())
                .max()
                .orElse(0);
    }

    private boolean note(Flaw flaw, boolean present) {
        if (present) {
            flaws.merge(flaw, 1L, Long::sum);
        }
        return present;
    }
}
