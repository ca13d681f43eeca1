package org.understudy.service.query;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Distributions;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.DistributionReply;
import org.understudy.service.api.model.DistributionRequest;
import org.understudy.service.api.model.PointDistribution;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** The checked options of a distribution request. */
record DistributionOptions(String output, List<Double> shares, List<Double> limits) {
    private static final List<Double> DEFAULT_SHARES = List.of(0.05, 0.5, 0.95); // As the OpenAPI file says.
    private static final int MOST_ENTRIES = 1000; // Enough to draw a curve.

    static DistributionOptions of(Space space, DistributionRequest request) {
        List<Double> shares = entries("quantiles", request.getQuantiles());
        for (int at = 0; at < shares.size(); at++) {
            Probability.checked("quantiles[" + at + "]", shares.get(at), 0.95);
        }
        List<Double> limits = entries("above", request.getAbove());
        return new DistributionOptions(
                output(space, request.getOutput()),
                shares.isEmpty() && limits.isEmpty() ? DEFAULT_SHARES : shares,
                limits);
    }

    private static List<Double> entries(String field, @Nullable List<Double> given) {
        if (given == null) {
            return List.of();
        }
        if (given.size() > MOST_ENTRIES) {
            throw ApiException.tooLarge(field + " has " + given.size() + " entries, and takes at most " + MOST_ENTRIES
                    + ". Split them over several requests.");
        }
        for (int at = 0; at < given.size(); at++) {
            Double entry = given.get(at);
            if (entry == null || !Double.isFinite(entry)) {
                throw ApiException.badRequest(field + "[" + at + "] is " + entry + ". Give a finite number.");
            }
        }
        return given;
    }

    private static String output(Space space, @Nullable String given) {
        List<String> names = space.outputs().stream().map(Output::name).toList();
        if (given == null && names.size() > 1) {
            throw ApiException.badRequest("output is missing. Name one of the " + names.size() + " outputs, such as "
                    + Quoted.of(names.get(0)) + ".");
        }
        if (given != null && !names.contains(given)) {
            throw ApiException.badRequest(
                    "output is " + Quoted.of(given) + ", which is not an output. " + Names.closest(given, names));
        }
        return given == null ? names.get(0) : given;
    }

    int valuesAPoint() {
        return 1 + shares.size() + limits.size();
    }

    DistributionReply compute(int version, QueryBatch batch) {
        Metamodel model = batch.model();
        if (!model.knows(model.space().outputIndex(output))) {
            throw ApiException.conflict("Version " + version + " has seen no run that gives " + Quoted.of(output)
                    + ". Send runs that have it, and ask a version trained on them.");
        }
        Distributions runs = model.distributions(batch.points(), output);
        double[] means = runs.means();
        List<double[]> quantiles = shares.stream().map(runs::quantiles).toList();
        List<double[]> chances = limits.stream().map(runs::chancesAbove).toList();
        List<PointDistribution> described = new ArrayList<>(batch.size());
        for (int point = 0; point < batch.size(); point++) {
            List<Double> own = column(quantiles, point);
            if (!Double.isFinite(means[point])
                    || !own.stream().allMatch(Double::isFinite)
                    || column(chances, point).contains(Double.NaN)) {
                throw QueryBatch.overflow("points[" + point + "]", batch.extrapolated(point));
            }
            described.add(new PointDistribution(means[point], own, column(chances, point), batch.extrapolated(point))
                    .unsupported(batch.unsupported(point)));
        }
        List<String> warnings = new ArrayList<>();
        for (OutputReport report : model.report().outputs()) {
            if (report.output().equals(output) && report.warning() != null) {
                warnings.add(report.warning());
            }
        }
        warnings.addAll(runs.warnings(shares, limits, chances));
        return new DistributionReply()
                .modelVersion(version)
                .output(output)
                .distributions(described)
                .assumption(runs.assumption())
                .warnings(warnings);
    }

    private static List<Double> column(List<double[]> rows, int point) {
        return rows.stream().map(row -> row[point]).toList();
    }
}
