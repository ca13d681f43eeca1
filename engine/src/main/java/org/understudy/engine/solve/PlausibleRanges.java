package org.understudy.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.internal.search.plausibility.Aim;
import org.understudy.engine.internal.search.plausibility.Descent;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.space.Input;

/**
 * How far the points that are not ruled out reach along each input. A sample falls short of the ends, so each is pushed
 * outwards by bisection. What there was no time to examine counts as plausible.
 */
final class PlausibleRanges {
    // Bounds on cost.
    private static final int MOST_HALVINGS = 14;
    private static final int FIRST_STARTS = 20;
    private static final int SAMPLES_PER_PART = 12;

    /** An end is placed to this share of the range's width. */
    private static final double PRECISION = 0.02;

    private final Emulator emulator;
    private final Domain domain;
    private final SplittableRandom random;
    private final List<Estimate> plausible = new ArrayList<>();

    /** The least implausible first. */
    private final List<Estimate> ruledOut = new ArrayList<>();

    PlausibleRanges(Emulator emulator, Domain domain, List<Estimate> known, SplittableRandom random) {
        this.emulator = emulator;
        this.domain = domain;
        this.random = random;
        Aim.PLAUSIBLE
                .ranked(emulator, known)
                .forEach(estimate -> (Aim.PLAUSIBLE.isMet(emulator, estimate) ? plausible : ruledOut).add(estimate));
    }

    /** Empty if every point is ruled out. With {@code complete}, the known points are all that there are. */
    List<Narrowing> of(List<Input> inputs, boolean complete) {
        if (plausible.isEmpty() && !complete) {
            Descent descent = new Descent(emulator, domain, random);
            ruledOut.stream().limit(FIRST_STARTS).forEach(start -> keep(descent.towards(Aim.PLAUSIBLE, start)));
        }
        if (plausible.isEmpty()) {
            return List.of();
        }
        List<DoubleStream> reached = IntStream.range(0, inputs.size())
                .mapToObj(input -> complete ? DoubleStream.empty() : reach(input))
                .toList();
        // The search along a later input may have found points that widen an earlier one.
        return IntStream.range(0, inputs.size())
                .mapToObj(input -> narrowing(
                        inputs.get(input),
                        DoubleStream.concat(reached.get(input), values(input)).toArray()))
                .toList();
    }

    private static Narrowing narrowing(Input input, double[] values) {
        return new Narrowing(
                input.name(),
                Statistics.clamp(Statistics.min(values), input.min(), input.max()),
                Statistics.clamp(Statistics.max(values), input.min(), input.max()),
                input.isCategorical()
                        ? Arrays.stream(values)
                                .mapToObj(level -> (int) level)
                                .distinct()
                                .sorted()
                                .toList()
                        : List.of());
    }

    private DoubleStream values(int input) {
        return plausible.stream().mapToDouble(estimate -> estimate.point[input]);
    }

    /** The levels that are not ruled out, or the two ends. */
    private DoubleStream reach(int input) {
        Axis axis = domain.axes.get(input);
        if (!axis.isCategorical()) {
            return DoubleStream.of(end(input, -1), end(input, 1));
        }
        return Arrays.stream(axis.split(axis.levels.size()).stream()
                .filter(level -> values(input).anyMatch(value -> value == level.low)
                        || !isRuledOut(input, level, plausible.get(0)))
                .mapToDouble(level -> level.low)
                .toArray());
    }

    /** The low end for a side of -1, and the high one for 1. */
    private double end(int input, int side) {
        Axis axis = domain.axes.get(input);
        double bound = side < 0 ? axis.low : axis.high;
        double outer = bound;
        for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
            Estimate furthest = furthest(input, side);
            double inner = furthest.point[input];
            if (side * inner >= side * outer) {
                // What was ruled out beyond here was missed, unless this is the bound.
                outer = bound;
            }
            double trial = halving == 0 ? bound : axis.along((axis.position(inner) + axis.position(outer)) / 2);
            if (halving > 0 && axis.step > 0 && axis.next(inner, side) == outer) {
                return inner;
            }
            double width = axis.gap(inner, furthest(input, -side).point[input]);
            boolean precise = axis.step == 0 && axis.gap(inner, outer) <= PRECISION * width;
            if (inner == bound || precise || emulator.isSpent()) {
                break;
            }
            if (trial == inner || (halving > 0 && trial == outer)) {
                trial = axis.next(inner, side);
            }
            if (isRuledOut(input, side < 0 ? axis.between(bound, trial) : axis.between(trial, bound), furthest)) {
                outer = trial;
            } else if (emulator.isSpent()) {
                return bound;
            }
        }
        return outer;
    }

    private Estimate furthest(int input, int side) {
        return Collections.max(plausible, Comparator.comparingDouble(estimate -> side * estimate.point[input]));
    }

    /** Searches where one input is confined to a part: from a plausible point nearby, and from the best old and new samples. */
    private boolean isRuledOut(int input, Axis part, Estimate nearby) {
        if (emulator.isSpent()) {
            return false;
        }
        List<Axis> box = new ArrayList<>(domain.axes);
        box.set(input, part);
        Domain slab = domain.within(box).orElse(null);
        if (slab == null) {
            return true;
        }
        Descent descent = new Descent(emulator, slab, random);
        List<Estimate> starts = new ArrayList<>(
                emulator.at(Stream.ofNullable(slab.repair(nearby.point, random)).toList()));
        ruledOut.stream()
                .filter(estimate -> estimate.point[input] >= part.low && estimate.point[input] <= part.high)
                .findFirst()
                .ifPresent(starts::add);
        starts.add(
                Aim.PLAUSIBLE.ranked(emulator, descent.sample(SAMPLES_PER_PART)).get(0));
        return starts.stream().noneMatch(start -> keep(descent.towards(Aim.PLAUSIBLE, start))) && !emulator.isSpent();
    }

    private boolean keep(Estimate estimate) {
        return Aim.PLAUSIBLE.isMet(emulator, estimate) && plausible.add(estimate);
    }
}
