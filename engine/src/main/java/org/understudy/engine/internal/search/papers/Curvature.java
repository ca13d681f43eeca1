package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SuggestionBatch;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.search.Advice;
import org.understudy.engine.space.PointKey;

/**
 * Ozserim, Smith and Kilmer's response surface method: new points go to the regions that are not planes. {@link
 * TrainingError} cites the paper.
 */
public final class Curvature {
    private static final int CENTRE_RUNS = 3; // Enough replications to estimate the noise.
    // Gaps that are only rounding: squared over all inputs, and along one.
    private static final double SAME_POINT = 1e-18;
    private static final double SAME_VALUE = 1e-9;

    private final SearchContext context;
    private final Dataset data;
    private final Regions regions;
    private final SuggestionBatch batch;
    private final Map<PointKey, Integer> rows = new HashMap<>();
    private final Map<Integer, Optional<Surrogate>> models = new HashMap<>();
    /** By region, its corners and centre; none where the constraints leave no room. */
    private final List<List<double[]>> designs;

    private boolean provisional;

    private Curvature(SearchContext context) {
        this.context = context;
        data = context.state.data();
        regions = new Regions(context);
        batch = new SuggestionBatch(context);
        IntStream.range(0, data.points()).forEach(row -> rows.put(PointKey.of(context.observed.get(row)), row));
        designs = regions.all.stream()
                .map(region -> CentredFactorial.of(context.domain, region).stream()
                        .map(this::asObserved)
                        .toList())
                .toList();
    }

    public static Advice advise(SearchContext context) {
        Curvature method = new Curvature(context);
        method.completeDesigns();
        return method.batch.missing() == 0 ? method.batch.advice(null) : method.allocate();
    }

    /** A user's own grid may differ from ours in the last digits, and need not be run again for that. */
    private double[] asObserved(double[] point) {
        for (double[] other : context.observed) {
            if (context.domain.axes.get(0).gap(point[0], other[0]) < SAME_VALUE
                    && context.domain.squaredDistance(point, other) < SAME_POINT
                    && context.domain.contains(other)) {
                return other;
            }
        }
        return point;
    }

    private void completeDesigns() {
        int[] checked = IntStream.range(0, designs.size())
                .filter(region -> !designs.get(region).isEmpty())
                .toArray();
        for (int region : checked) {
            List<double[]> design = designs.get(region);
            design.subList(0, design.size() - 1)
                    .forEach(corner -> batch.add(
                            corner,
                            "A corner for the planarity check of region "
                                    + regions.all.get(region).name() + "."));
        }
        boolean noisy = data.space().outputs().stream().anyMatch(output -> !output.deterministic());
        Set<PointKey> unavailable = Stream.concat(context.state.pending().stream(), context.state.failed().stream())
                .map(PointKey::of)
                .collect(Collectors.toSet());
        for (int region : checked) {
            double[] centre = designs.get(region).get(designs.get(region).size() - 1);
            String reason = "The centre for the planarity check of region "
                    + regions.all.get(region).name() + ".";
            Integer row = rows.get(PointKey.of(centre));
            if (row == null) {
                batch.add(centre, Math.max(noisy ? CENTRE_RUNS : 1, context.replications()), reason);
            } else if (noisy && !unavailable.contains(PointKey.of(centre))) {
                long runs = IntStream.range(0, data.space().outputs().size())
                        .mapToLong(output -> data.tally(row, output).count())
                        .max()
                        .orElseThrow();
                if (runs < CENTRE_RUNS) {
                    batch.replicate(centre, CENTRE_RUNS - (int) runs, reason);
                }
            }
        }
    }

    private Advice allocate() {
        List<Planarity> verdicts = designs.stream().map(this::check).toList();
        Set<PointKey> designed =
                designs.stream().flatMap(List::stream).map(PointKey::of).collect(Collectors.toSet());
        double[] added = regions.count(context.tried().stream()
                .filter(point -> !designed.contains(PointKey.of(point)))
                .toList());
        regions.allocate(
                batch,
                Planarity.shares(verdicts),
                Arrays.stream(added).map(count -> count + 1).toArray(),
                1,
                region -> {
                    Planarity verdict = verdicts.get(region);
                    return verdict.checks().isEmpty()
                            ? "which could not be checked"
                            : verdict.isPlanar() ? "which may be a plane" : "which is not a plane";
                });
        long unfit = designs.stream().filter(List::isEmpty).count();
        if (unfit > 0) {
            return batch.advice("The steps or constraints leave no room for corners and a centre in " + unfit + " of "
                    + designs.size()
                    + " regions, so those are not checked. Ask for training-error or accuracy to have them judged.");
        }
        return batch.advice(
                provisional
                        ? "Some corners or centres have no result. The model's estimates stand in for them, and without a model the regions share equally."
                        : null);
    }

    /** The checks of all outputs together, each in its own standard deviations. */
    private Planarity check(List<double[]> design) {
        List<Planarity.Check> checks = new ArrayList<>();
        for (int output = 0; output < data.space().outputs().size() && !design.isEmpty(); output++) {
            checks.addAll(check(design, output));
        }
        return new Planarity(checks);
    }

    private List<Planarity.Check> check(List<double[]> design, int output) {
        double scale =
                data.overall(output).deviation() > 0 ? data.overall(output).deviation() : 1;
        double[] means = new double[design.size()];
        double[] runs = new double[design.size()];
        double squares = 0;
        double freedom = 0;
        for (int i = 0; i < means.length; i++) {
            Integer row = rows.get(PointKey.of(design.get(i)));
            Tally tally = row == null ? null : data.tally(row, output);
            if (tally == null || tally.count() == 0) {
                provisional = true;
                Optional<Surrogate> model = models.computeIfAbsent(output, key -> Surrogate.ofOutput(context, key));
                if (model.isEmpty()) {
                    return List.of();
                }
                means[i] = model.get().means(List.of(design.get(i)))[0] / scale;
                runs[i] = 1;
            } else {
                means[i] = tally.mean() / scale;
                runs[i] = (double) tally.count();
                squares += Statistics.square(tally.deviation() / scale) * (double) tally.degreesOfFreedom();
                freedom += (double) tally.degreesOfFreedom();
            }
        }
        return Planarity.of(means, runs, freedom == 0 ? 0 : Math.sqrt(squares / freedom))
                .checks();
    }
}
