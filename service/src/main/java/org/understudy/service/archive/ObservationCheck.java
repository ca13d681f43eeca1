package org.understudy.service.archive;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunRules;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Values;

/** Holds an archived observation to the rules for a posted one. */
final class ObservationCheck {
    private ObservationCheck() {}

    static Run toRun(Space space, ArchiveFormat.Observation given) {
        Run run = new Run(
                Points.encode(space, List.of(Objects.requireNonNullElse(given.inputs(), Map.of())), "inputs"),
                byOutput(space, given.outputs(), "outputs", value -> value),
                Boolean.TRUE.equals(given.failed()),
                given.seed(),
                whole(given.replication(), "replication", RunRules::replication),
                whole(given.count(), "count", RunRules::count),
                byOutput(space, given.variances(), "variances", RunRules::variance),
                null);
        try {
            return RunRules.check(space, run);
        } catch (BadValueException e) {
            throw e.at("the observation");
        }
    }

    private static @Nullable Integer whole(@Nullable Integer value, String place, ToIntFunction<String> rule) {
        try {
            return value == null ? null : rule.applyAsInt(value.toString());
        } catch (BadValueException e) {
            throw e.at(place);
        }
    }

    private static double[] byOutput(
            Space space, @Nullable Map<String, ?> named, String place, DoubleUnaryOperator rule) {
        double[] values = Run.missing(space.outputs().size());
        if (named != null) {
            named.forEach((name, value) -> {
                int output = space.outputIndex(name);
                if (output < 0) {
                    throw ApiException.badRequest(place + " has " + Quoted.of(name) + ", which is not an output");
                }
                try {
                    values[output] = rule.applyAsDouble(Values.number(value));
                } catch (BadValueException e) {
                    throw e.at(place + "." + name);
                }
            });
        }
        return values;
    }
}
