package org.understudy.service.selection;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.understudy.engine.space.Requirement;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** How each candidate's own runs fare against the study's requirements. */
final class RequirementTally {
    private final List<Requirement> requirements;
    private final int[] outputs;
    // By candidate and requirement: the output, or for one on a share of the runs whether it kept to the limits.
    private final double[][] sums;
    private final int[][] counts;

    RequirementTally(Study study, int candidates) {
        requirements = study.requirements();
        outputs = requirements.stream()
                .mapToInt(one -> study.space().outputIndex(one.output()))
                .toArray();
        sums = new double[candidates][outputs.length];
        counts = new int[candidates][outputs.length];
    }

    void add(int candidate, double[] run) {
        for (int at = 0; at < outputs.length; at++) {
            Requirement requirement = requirements.get(at);
            double value = run[outputs[at]];
            if (!Double.isNaN(value)) {
                sums[candidate][at] += requirement.share() == null ? value : allows(requirement, value) ? 1 : 0;
                counts[candidate][at]++;
            }
        }
    }

    /** The first that its runs break. */
    Optional<Requirement> broken(int candidate) {
        return IntStream.range(0, outputs.length)
                .filter(at -> counts[candidate][at] > 0
                        && !isMet(requirements.get(at), sums[candidate][at] / counts[candidate][at]))
                .mapToObj(requirements::get)
                .findFirst();
    }

    private static boolean isMet(Requirement requirement, double mean) {
        Double share = requirement.share();
        return share == null ? allows(requirement, mean) : mean >= share;
    }

    private static boolean allows(Requirement requirement, double value) {
        double rounding = Values.ROUNDING * Math.abs(value);
        return value >= requirement.min() - rounding && value <= requirement.max() + rounding;
    }
}
