package org.understudy.engine.internal.search.plausibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.space.PointKey;

/** Points spread over the set that a model cannot rule out, however small a part of the space that is. */
public final class PlausibleSample {
    // Bounds on cost.
    private static final int SAMPLES = 1000;
    private static final int ALLOWANCE = 3000;

    /** Where every point is ruled out, so many of the nearest stand in. A judgement. */
    private static final int NEAREST = 10;

    private PlausibleSample() {}

    /** Different points that are usable: all plausible, or else the least implausible. */
    public static List<Estimate> of(
            Emulator emulator, Domain domain, Predicate<double[]> usable, int most, SplittableRandom random) {
        Descent descent = new Descent(emulator, domain, random);
        Optional<List<Estimate>> all = domain.enumerate(SAMPLES)
                .map(points -> emulator.at(Arrays.stream(Seeds.permutation(points.size(), random))
                        .mapToObj(points::get)
                        .toList()));
        List<Estimate> sample = all.orElseGet(() -> descent.sample(SAMPLES)).stream()
                .filter(estimate -> usable.test(estimate.point))
                .toList();
        emulator.allow(all.isPresent() ? 0 : ALLOWANCE);
        Map<PointKey, Estimate> plausible = new LinkedHashMap<>();
        List<Estimate> ruledOut = new ArrayList<>();
        for (Estimate start : Aim.PLAUSIBLE.ranked(emulator, sample)) {
            if (plausible.size() == most) {
                break;
            }
            Estimate moved = descent.towards(Aim.PLAUSIBLE, start);
            Estimate end = usable.test(moved.point) ? moved : start;
            if (Aim.PLAUSIBLE.isMet(emulator, end)) {
                plausible.putIfAbsent(PointKey.of(end.point), end);
            } else {
                ruledOut.add(end);
            }
        }
        return plausible.isEmpty()
                ? Aim.PLAUSIBLE.ranked(emulator, ruledOut).stream()
                        .limit(NEAREST)
                        .toList()
                : List.copyOf(plausible.values());
    }
}
