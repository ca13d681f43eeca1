package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.FailureRule;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.service.api.model.FailureDefinition;
import org.understudy.service.api.model.OutputDefinition;

/** Checks an output's definition, and puts it in the engine's terms. */
final class OutputRules {
    private static final int MAX_FAILURE_VALUES = 100; // Every run that is read is compared with each.

    private OutputRules() {}

    static Output output(String name, OutputDefinition output, String place) {
        Labels.checkColumn(output.getUnit(), output.getDescription(), place);
        double min = Definitions.finiteOr(output.getMin(), Double.NEGATIVE_INFINITY, place + ".min");
        double max = Definitions.finiteOr(output.getMax(), Double.POSITIVE_INFINITY, place + ".max");
        if (min >= max) {
            throw badRequest(place + ".min is " + Values.text(min) + ", which is not below its max of "
                    + Values.text(max) + ". Correct them, or leave one out.");
        }
        double tolerance = Definitions.finiteOr(output.getTolerance(), Double.NaN, place + ".tolerance");
        if (tolerance <= 0) {
            throw badRequest(place + ".tolerance is " + Values.text(tolerance)
                    + ". Give an error above 0 in the output's units, or leave it out for 5% of the observed range.");
        }
        Output declared = new Output(name, Boolean.TRUE.equals(output.getDeterministic()), min, max, tolerance)
                .withKind(kind(output, min, max, place));
        FailureDefinition failure = output.getFailure();
        return failure == null ? declared : declared.withFailure(failure(failure, declared, place + ".failure"));
    }

    private static @Nullable OutputKind kind(OutputDefinition output, double min, double max, String place) {
        if (output.getKind() == null) {
            return null;
        }
        OutputKind kind = OutputKind.valueOf(output.getKind().name());
        String given = place + ".kind is " + output.getKind();
        if (min >= kind.max()) {
            throw badRequest(given + ", which ends at " + Values.text(kind.max()) + ", but its min is "
                    + Values.text(min) + ". Lower the min, or choose another kind.");
        }
        if (max <= kind.min()) {
            throw badRequest(given + ", which starts at " + Values.text(kind.min()) + ", but its max is "
                    + Values.text(max) + ". Raise the max, or choose another kind.");
        }
        return kind;
    }

    private static FailureRule failure(FailureDefinition given, Output output, String place) {
        FailureRule rule = new FailureRule(
                Definitions.each(given.getValues(), place + ".values", MAX_FAILURE_VALUES, Values::number),
                Definitions.finiteOr(given.getAtMost(), Double.NEGATIVE_INFINITY, place + ".atMost"),
                Definitions.finiteOr(given.getAtLeast(), Double.POSITIVE_INFINITY, place + ".atLeast"));
        if (rule.equals(FailureRule.NONE)) {
            throw badRequest(place + " is empty. Give values, atMost or atLeast, or leave it out.");
        }
        if (rule.atMost() >= rule.atLeast()) {
            throw badRequest(place + ".atMost is " + Values.text(rule.atMost()) + ", which is not below its atLeast of "
                    + Values.text(rule.atLeast())
                    + ", so every run would fail. Results lie between the two: swap or correct them.");
        }
        OutputKind kind = Objects.requireNonNullElse(output.kind(), OutputKind.UNBOUNDED);
        if (rule.atMost() >= Math.min(output.max(), kind.max())) {
            throw badRequest(place + ".atMost is " + Values.text(rule.atMost())
                    + ", so every value that the output can take would be a failure. Lower it, or use atLeast.");
        }
        if (rule.atLeast() <= Math.max(output.min(), kind.min())) {
            throw badRequest(place + ".atLeast is " + Values.text(rule.atLeast())
                    + ", so every value that the output can take would be a failure. Raise it, or use atMost.");
        }
        return rule;
    }
}
