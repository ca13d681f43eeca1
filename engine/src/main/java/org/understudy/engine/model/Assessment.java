package org.understudy.engine.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;

/** Puts a response's held-out evidence into figures. */
final class Assessment {
    private static final int LEAST_POINTS_TO_SCORE = 3;
    private static final double DEFAULT_TOLERANCE = 0.05;
    private static final double ROUNDING = 1e-12;

    private final Output output;
    private final Response response;
    private final double tolerance;
    /** The size of each held-out error, standardised. */
    private final double[] misses;

    private Assessment(Output output, Response response) {
        this.output = output;
        this.response = response;
        tolerance = Double.isNaN(output.tolerance())
                ? DEFAULT_TOLERANCE * response.history.highest() - DEFAULT_TOLERANCE * response.history.lowest()
                : output.tolerance();
        HeldOut heldOut = response.heldOut;
        double least = response.scale.standardise(response.bounds.min());
        double most = response.scale.standardise(response.bounds.max());
        misses = Statistics.tabulate(
                heldOut.size(),
                i -> Math.abs(heldOut.observed[i] - Statistics.clamp(heldOut.predicted[i], least, most)));
    }

    static Report of(Space space, TrainedOutputs trained) {
        List<Assessment> outputs = trained.responses().entrySet().stream()
                .map(entry -> new Assessment(space.outputs().get(entry.getKey()), entry.getValue()))
                .toList();
        return new Report(
                trained.method(),
                trained.points(),
                trained.runs(),
                trained.warmStarted(),
                trained.stoppedEarly(),
                outputs.stream()
                        .map(output -> output.report(trained.stoppedEarly()))
                        .toList(),
                recognisedTogether(outputs));
    }

    private OutputReport report(boolean stoppedEarly) {
        Scores scores = scores();
        List<MemberReport> members = response.members().stream()
                .map(member -> new MemberReport(
                        member.family(),
                        member.description(),
                        member.weight(),
                        Double.isNaN(scores.rmse()) ? Double.NaN : inUnits(member.error())))
                .toList();
        TrustCheck trust = new TrustCheck(output, response, scores, stoppedEarly);
        return new OutputReport(
                output.name(),
                response.history.points(),
                scores,
                members,
                Explanation.of(response, members, scores),
                trust.verdict(),
                trust.warning(),
                response.bounds.kind(),
                response.findings.suspects());
    }

    private Scores scores() {
        if (misses.length < LEAST_POINTS_TO_SCORE) {
            return new Scores(Double.NaN, Double.NaN, Double.NaN, Double.NaN, tolerance, Double.NaN);
        }
        double square = Statistics.meanSquare(misses);
        double variance = Statistics.variance(response.heldOut.observed);
        return new Scores(
                inUnits(Math.sqrt(square)),
                inUnits(Statistics.mean(misses)),
                variance > 0 ? 1 - square / variance : Double.NaN,
                response.uncertainty.coverage().at(0.95),
                tolerance,
                (double) IntStream.range(0, misses.length)
                                .filter(this::recognises)
                                .count()
                        / misses.length);
    }

    /** Outputs may be missing from some runs, so only the points that were held out for all of them count. */
    private static double recognisedTogether(List<Assessment> outputs) {
        Map<PointKey, Boolean> shared = outputs.get(0).recognisedByPoint();
        for (Assessment output : outputs.subList(1, outputs.size())) {
            Map<PointKey, Boolean> own = output.recognisedByPoint();
            shared.keySet().retainAll(own.keySet());
            shared.replaceAll((point, recognised) -> recognised && own.getOrDefault(point, false));
        }
        return shared.size() < LEAST_POINTS_TO_SCORE
                ? Double.NaN
                : (double) shared.values().stream()
                                .filter(Boolean::booleanValue)
                                .count()
                        / shared.size();
    }

    private Map<PointKey, Boolean> recognisedByPoint() {
        Map<PointKey, Boolean> byPoint = new HashMap<>();
        IntStream.range(0, misses.length)
                .forEach(i -> byPoint.put(PointKey.of(response.heldOut.inputs, i), recognises(i)));
        return byPoint;
    }

    private boolean recognises(int point) {
        return misses[point] <= tolerance / response.scale.spread() + ROUNDING;
    }

    private double inUnits(double standardised) {
        return Math.min(Double.MAX_VALUE, standardised * response.scale.spread());
    }
}
