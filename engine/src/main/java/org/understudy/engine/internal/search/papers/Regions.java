package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SuggestionBatch;
import org.understudy.engine.internal.search.UntriedPoints;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.search.InvalidSearchException;

/** The domain cut into equal boxes, without those that the constraints leave empty. */
final class Regions {
    private static final int MOST = 1024; // A bound on cost.

    final List<Region> all = new ArrayList<>();
    private final SearchContext context;
    private final List<List<Axis>> parts;
    /** By box, its place among the regions, or -1. */
    private final int[] places;

    Regions(SearchContext context) {
        this.context = context;
        int divisions = context.settings.divisions();
        parts = context.domain.axes.stream().map(axis -> axis.split(divisions)).toList();
        double boxes = parts.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (boxes > MOST) {
            throw new InvalidSearchException(String.format(
                    Locale.ROOT,
                    "With %d divisions, these %d inputs make %,.0f regions, and the limit of %s is %,d."
                            + " Give fewer divisions, fix some inputs, or ask for accuracy, which needs no regions.",
                    divisions,
                    context.domain.freeInputs(),
                    boxes,
                    context.settings.strategy().id(),
                    MOST));
        }
        places = new int[(int) boxes];
        for (int box = 0; box < places.length; box++) {
            Optional<Region> region = region(box);
            places[box] = region.isPresent() ? all.size() : -1;
            region.ifPresent(all::add);
        }
    }

    /** The region that holds a point, or -1. */
    int of(double[] point) {
        int box = 0;
        for (int i = 0; i < point.length; i++) {
            List<Axis> cuts = parts.get(i);
            int part = 0;
            while (part < cuts.size() && point[i] > cuts.get(part).high) {
                part++;
            }
            if (part == cuts.size() || point[i] < cuts.get(cuts.get(0).isCategorical() ? part : 0).low) {
                return -1;
            }
            box = box * cuts.size() + part;
        }
        return places[box];
    }

    /** How many of the points each region holds. */
    double[] count(List<double[]> points) {
        double[] counts = new double[all.size()];
        points.stream().mapToInt(this::of).filter(region -> region >= 0).forEach(region -> counts[region]++);
        return counts;
    }

    /** Meets the rest of a request with random points, in the regions that {@link Allocation} picks. */
    void allocate(SuggestionBatch batch, double[] totals, double[] rows, int rowsPerPoint, IntFunction<String> why) {
        List<UntriedPoints> sources = all.stream()
                .map(region -> new UntriedPoints(context, region.domain()))
                .toList();
        Allocation.share(totals, rows, rowsPerPoint, batch.missing(), region -> {
            double[] point = sources.get(region).drawPromising();
            return point != null
                    && batch.add(point, "In region " + all.get(region).name() + ", " + why.apply(region) + ".");
        });
    }

    private Optional<Region> region(int box) {
        int[] position = new int[parts.size()];
        int rest = box;
        for (int i = position.length - 1; i >= 0; i--) {
            position[i] = rest % parts.get(i).size();
            rest /= parts.get(i).size();
        }
        List<Axis> axes = IntStream.range(0, position.length)
                .mapToObj(i -> parts.get(i).get(position[i]))
                .toList();
        String name = Arrays.stream(position)
                .mapToObj(part -> String.valueOf(part + 1))
                .collect(Collectors.joining(", ", "(", ")"));
        return context.domain
                .within(axes)
                .map(domain -> new Region(name, domain, levels(position, 0), levels(position, 1)));
    }

    /** The even design has twice as many levels as parts, equally spaced from end to end. */
    private double[] levels(int[] position, int side) {
        return Statistics.tabulate(position.length, i -> {
            Axis part = parts.get(i).get(position[i]);
            double share = (2.0 * position[i] + side) / (2 * parts.get(i).size() - 1);
            EvenAxis whole = EvenAxis.of(context.domain.axes.get(i));
            return part.isCategorical()
                    ? part.low
                    : part.snap(whole.value(whole.even().along(share)));
        });
    }
}
