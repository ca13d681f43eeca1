package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.Target;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** Checks a request's {@code targets} against the study's outputs. */
public final class SearchTargets {
    private static final int MAX_TARGETS = 50; // A bound on cost.

    private SearchTargets() {}

    /** In the order of the outputs, so that the order in the request changes nothing. */
    public static List<Target> of(Study study, @Nullable Map<String, org.understudy.service.api.model.Target> given) {
        if (given == null || given.isEmpty()) {
            throw badRequest("targets is " + (given == null ? "missing" : "empty")
                    + ". Give a window for at least one output: a min, a max or both.");
        }
        if (given.size() > MAX_TARGETS) {
            throw badRequest("targets has " + given.size() + " entries. Give at most " + MAX_TARGETS
                    + ", those that matter most.");
        }
        Space space = study.space();
        return given.entrySet().stream()
                .map(entry -> checked(space, entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(target -> space.outputIndex(target.output())))
                .toList();
    }

    private static Target checked(Space space, String name, org.understudy.service.api.model.@Nullable Target window) {
        if (space.outputIndex(name) < 0) {
            throw badRequest("targets has " + Quoted.of(name) + ", which is not an output. "
                    + (space.inputIndex(name) >= 0
                            ? "Confine an input with bounds or fixed."
                            : Names.closest(
                                    name,
                                    space.outputs().stream().map(Output::name).toList())));
        }
        String place = "targets." + name;
        if (window == null || (window.getMin() == null && window.getMax() == null)) {
            throw badRequest(place + " is " + (window == null ? "null" : "empty") + ". Give min, max or both.");
        }
        double min =
                window.getMin() == null ? Double.NEGATIVE_INFINITY : Values.number(window.getMin(), place + ".min");
        double max =
                window.getMax() == null ? Double.POSITIVE_INFINITY : Values.number(window.getMax(), place + ".max");
        if (min > max) {
            throw badRequest(place + ".min is " + Values.text(min) + ", which is above its max of " + Values.text(max)
                    + ". Swap or correct them.");
        }
        return new Target(name, min, max);
    }
}
