package org.understudy.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.internal.search.plausibility.Aim;
import org.understudy.engine.internal.search.plausibility.Descent;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.space.PointKey;

/** Finds varied designs whose expected outputs lie in given windows. The same arguments give the same answer. */
public final class Solver {
    // Bounds on cost. The search for designs and that for ranges each get so much work, a second or two at most.
    private static final long WORK = 2_000_000_000L;
    private static final int LEAST_ESTIMATES = 1000;
    private static final int MOST_ESTIMATES = 200_000;
    private static final int SMALL_SPACE = 10_000;
    private static final int SAMPLES = 2000;

    // Judgements: the hits to choose from, and the starts after which the search settles for fewer.
    private static final int LEAST_HITS = 150;
    private static final int HITS_PER_DESIGN = 3;
    private static final int STARTS_PER_HIT = 3;
    private static final int FRUITLESS_STARTS = 200;

    private final Domain domain;
    private final Emulator emulator;
    private final int allowance;
    private final SplittableRandom random;

    private Solver(TargetedOutputs outputs, Domain domain, long seed) {
        this.domain = domain;
        emulator = outputs.emulator();
        allowance = (int) Math.max(LEAST_ESTIMATES, Math.min(MOST_ESTIMATES, WORK / outputs.cost()));
        random = Seeds.random(seed, 0);
    }

    /**
     * Keeps to the problem's constraints, but not to its requirements.
     *
     * @param settings of which the targets, the narrowings, the count and the seed are used
     */
    public static Solution solve(Metamodel model, SearchProblem problem, SearchSettings settings) {
        TargetedOutputs outputs = new TargetedOutputs(model, settings.requireTargets());
        Solver solver = new Solver(outputs, Domain.of(problem, settings.narrowings()), settings.seed());
        return solver.solve(
                outputs, problem, settings.count(), new SolveAdvice(model, problem, outputs, settings.count()));
    }

    private Solution solve(TargetedOutputs outputs, SearchProblem problem, int count, SolveAdvice advice) {
        emulator.allow(allowance);
        Optional<List<Estimate>> all = domain.enumerate(Math.min(SMALL_SPACE, allowance))
                .filter(points -> !points.isEmpty())
                .map(emulator::at);
        List<Estimate> known = all.orElseGet(() -> search(count));
        List<Estimate> hits = known.stream()
                .filter(estimate -> Aim.HIT.isMet(emulator, estimate))
                .toList();
        boolean found = !hits.isEmpty();
        boolean possible = outputs.impossible().isEmpty();
        List<Estimate> chosen = found
                ? Shortlist.ofHits(emulator, domain, hits, count)
                : Shortlist.ofMisses(emulator, domain, known, count);
        JointChance chance = new JointChance(emulator, JointChance.correlations(outputs.responses));
        List<Solution.Design> designs = chosen.stream()
                .map(estimate -> new Solution.Design(
                        Arrays.stream(estimate.point).boxed().toList(), possible ? chance.of(estimate) : 0))
                .sorted(Comparator.comparingDouble(design -> found ? -design.chance() : 0))
                .toList();
        emulator.allow(allowance);
        List<Narrowing> plausible = possible
                ? new PlausibleRanges(emulator, domain, known, random)
                        .of(problem.space().inputs(), all.isPresent())
                : List.of();
        return new Solution(
                found,
                designs,
                plausible,
                found
                        ? advice.found(
                                designs,
                                chosen.stream()
                                        .filter(estimate -> estimate.farFromRuns)
                                        .count(),
                                all.isPresent())
                        : advice.notFound(emulator, chosen.get(0), plausible.isEmpty()));
    }

    /** A sample, and where descents from it ended. They start from its best points and from any, in turn. */
    private List<Estimate> search(int count) {
        Descent descent = new Descent(emulator, domain, random);
        int wanted = Math.max(LEAST_HITS, HITS_PER_DESIGN * count);
        List<Estimate> sample = descent.sample(Math.min(Math.max(SAMPLES, wanted), allowance / 4));
        List<Estimate> ranked = Aim.HIT.ranked(emulator, sample);
        List<Estimate> known = new ArrayList<>(sample);
        Set<Estimate> started = new HashSet<>();
        Set<PointKey> hits = new HashSet<>();
        for (int turn = 0;
                turn < 2 * sample.size()
                        && hits.size() < wanted
                        && started.size() < (hits.isEmpty() ? FRUITLESS_STARTS : STARTS_PER_HIT * wanted)
                        && !emulator.isSpent();
                turn++) {
            Estimate start = (turn % 2 == 0 ? ranked : sample).get(turn / 2);
            if (started.add(start)) {
                Estimate end = descent.towards(Aim.HIT, start);
                known.add(end);
                if (Aim.HIT.isMet(emulator, end)) {
                    hits.add(PointKey.of(end.point));
                    known.add(descent.towards(Aim.SAFE, end));
                }
            }
        }
        return known;
    }
}
