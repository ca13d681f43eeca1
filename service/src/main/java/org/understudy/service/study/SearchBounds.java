package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.NarrowedInput;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Checks a request's {@code bounds} and {@code fixed} against the study's inputs. */
public final class SearchBounds {
    private static final double STEP_ROUNDING = 1e-6;

    private SearchBounds() {}

    public static List<Narrowing> of(
            Study study, @Nullable Map<String, NarrowedInput> givenBounds, @Nullable Map<String, Object> givenFixed) {
        Space space = study.space();
        Map<String, NarrowedInput> bounds = Objects.requireNonNullElse(givenBounds, Map.of());
        Map<String, Object> fixed = Objects.requireNonNullElse(givenFixed, Map.of());
        List<Narrowing> narrowings = new ArrayList<>();
        bounds.forEach((name, narrowed) -> narrowings.add(bounded(input(space, name, "bounds"), narrowed)));
        fixed.forEach((name, value) -> {
            Narrowing held = fixed(input(space, name, "fixed"), value);
            // Plausible ranges name the fixed inputs too, and may come back as bounds.
            if (bounds.containsKey(name) && narrowings.stream().noneMatch(bounded -> isSame(bounded, held))) {
                throw badRequest(Quoted.of(name) + " is in both bounds and fixed. Keep one of them.");
            }
            narrowings.add(held);
        });
        narrowings.forEach(narrowing ->
                refuseRetired(study, narrowing, fixed.containsKey(narrowing.input()) ? "fixed" : "bounds"));
        return narrowings;
    }

    private static boolean isSame(Narrowing bounded, Narrowing held) {
        return bounded.input().equals(held.input())
                && (held.levels().isEmpty()
                        ? bounded.equals(held)
                        : bounded.levels().equals(held.levels()));
    }

    private static void refuseRetired(Study study, Narrowing narrowing, String field) {
        Input input = input(study.space(), narrowing.input(), field);
        for (int level : narrowing.levels()) {
            if (study.isRetired(input, level)) {
                throw badRequest(field + "." + input.name() + " has "
                        + Quoted.of(input.levels().get(level))
                        + ", a level that is retired. Use another, or list it among the input's levels again.");
            }
        }
    }

    private static Input input(Space space, String name, String place) {
        int index = space.inputIndex(name);
        if (index < 0) {
            throw badRequest(place + " " + Points.unknownInput(space, name));
        }
        return space.inputs().get(index);
    }

    private static Narrowing fixed(Input input, @Nullable Object given) {
        String place = "fixed." + input.name();
        double value = value(input, given, place);
        if (input.isCategorical()) {
            return new Narrowing(input.name(), value, value, List.of((int) value));
        }
        return range(input, within(input, value, place), value, place);
    }

    private static Narrowing bounded(Input input, @Nullable NarrowedInput narrowed) {
        String place = "bounds." + input.name();
        String remedy = input.isCategorical() ? "Give the levels to use." : "Give min, max or both.";
        if (narrowed == null) {
            throw badRequest(place + " is null. " + remedy);
        }
        List<String> levels = Objects.requireNonNullElse(narrowed.getLevels(), List.of());
        Double min = narrowed.getMin();
        Double max = narrowed.getMax();
        if (levels.isEmpty() && min == null && max == null) {
            throw badRequest(place + " is empty. " + remedy);
        }
        if (input.isCategorical()) {
            if (min != null || max != null) {
                throw badRequest(place + " has min or max, but the input is categorical. " + remedy);
            }
            return new Narrowing(
                    input.name(),
                    input.min(),
                    input.max(),
                    IntStream.range(0, levels.size())
                            .mapToObj(at -> (int) value(input, levels.get(at), place + ".levels[" + at + "]"))
                            .distinct()
                            .sorted()
                            .toList());
        }
        if (!levels.isEmpty()) {
            throw badRequest(place + " has levels, but the input is not categorical. " + remedy);
        }
        return range(
                input,
                min == null ? input.min() : within(input, min, place + ".min"),
                max == null ? input.max() : within(input, max, place + ".max"),
                place);
    }

    private static Narrowing range(Input input, double min, double max, String place) {
        if (min > max) {
            throw badRequest(place + ".min is " + Values.text(min) + ", which is above its max of " + Values.text(max)
                    + ". Swap or correct them.");
        }
        if (!input.values().isEmpty() && input.values().stream().noneMatch(value -> value >= min && value <= max)) {
            throw noValue(place, min, max, "one of its listed values");
        }
        double step = input.kind() == Input.Kind.INTEGER ? Math.max(1, input.step()) : input.step();
        if (step > 0
                && Math.ceil((min - input.min()) / step - STEP_ROUNDING)
                        > Math.floor((max - input.min()) / step + STEP_ROUNDING)) {
            throw noValue(
                    place,
                    min,
                    max,
                    Values.text(input.min()) + " plus a whole number of steps of " + Values.text(step));
        }
        return new Narrowing(input.name(), min, max, List.of());
    }

    private static ApiException noValue(String place, double min, double max, String allowed) {
        return badRequest(place + " is " + Values.text(min) + (min == max ? "" : " to " + Values.text(max))
                + ", where the input has no value. Use " + allowed + ".");
    }

    private static double within(Input input, double value, String place) {
        if (!(value >= input.min() && value <= input.max())) {
            throw badRequest(place + " is " + Values.text(value) + ", outside the input's bounds. Give a value from "
                    + Values.text(input.min()) + " to " + Values.text(input.max()) + ".");
        }
        return value;
    }

    private static double value(Input input, @Nullable Object given, String place) {
        try {
            return Values.input(input, given);
        } catch (BadValueException e) {
            throw e.at(place);
        }
    }
}
