package org.understudy.engine.internal.search.optimise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.understudy.engine.internal.search.FeasibilityModel;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.Surrogate;

/** A surrogate for each output that the objective or a requirement names. They are combined only when a point is judged. */
final class SearchModel {
    /** An output counts as noisy once a run's deviation is this share of its spread. Less is the model's own rounding. */
    private static final double LEAST_NOISE = 2e-3;

    final SearchContext context;
    final FeasibilityModel failures;

    /** By the output's position. An output that a requirement names has none while its points are too few. */
    final Map<Integer, Surrogate> surrogates;

    private SearchModel(SearchContext context, Map<Integer, Surrogate> surrogates) {
        this.context = context;
        this.surrogates = surrogates;
        failures = new FeasibilityModel(context);
    }

    /** Empty while the points are too few. */
    static Optional<SearchModel> of(SearchContext context) {
        Map<Integer, Surrogate> surrogates = new TreeMap<>();
        context.modelledOutputs()
                .forEach(output ->
                        Surrogate.ofOutput(context, output).ifPresent(model -> surrogates.put(output, model)));
        boolean complete = Arrays.stream(context.objectiveForm().outputs()).allMatch(surrogates::containsKey);
        return complete
                        && (!surrogates.isEmpty()
                                || context.problem.requirements().isEmpty())
                ? Optional.of(new SearchModel(context, surrogates))
                : Optional.empty();
    }

    SearchModel withShortLengths() {
        Map<Integer, Surrogate> rough = new TreeMap<>(surrogates);
        Arrays.stream(context.objectiveForm().outputs())
                .forEach(output -> rough.put(output, surrogate(output).withShortLengths()));
        return new SearchModel(context, rough);
    }

    Surrogate surrogate(int output) {
        return Objects.requireNonNull(surrogates.get(output));
    }

    /** The observed points that the surrogates were fitted to and that may be suggested. */
    List<double[]> knownPoints() {
        return surrogates.values().stream()
                .flatMapToInt(model -> Arrays.stream(model.points()))
                .distinct()
                .mapToObj(context.observed::get)
                .filter(context.domain::contains)
                .toList();
    }

    boolean isNoisy() {
        return surrogates.values().stream().anyMatch(SearchModel::isNoisy);
    }

    boolean hasNoisyRequirement() {
        return context.problem.requirements().stream()
                .map(limit -> surrogates.get(context.output(limit)))
                .anyMatch(model -> model != null && isNoisy(model));
    }

    static boolean isNoisy(Surrogate model) {
        return model.noise(0) > LEAST_NOISE * LEAST_NOISE;
    }

    /** The output whose noise matters most: the objective's noisiest, or else a requirement's. */
    Optional<Surrogate> noisiest() {
        return surrogates.entrySet().stream()
                .max(Comparator.comparingDouble(
                        entry -> Math.abs(context.objectiveForm().outputWeight(entry.getKey()))
                                * entry.getValue().spread()
                                * Math.sqrt(entry.getValue().noise(0))))
                .map(Map.Entry::getValue);
    }
}
