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

/** A surrogate for each output that an objective or a requirement names. They are combined only when a point is judged. */
final class SearchModel {
    /** An output counts as noisy once a run's deviation is this share of its spread. Less is the model's own rounding. */
    private static final double LEAST_NOISE = 2e-3;

    /** A bound on memory, since each output's model grows with every pick. The rest of a request fills gaps. */
    private static final int MOST_PICKS_TIMES_OUTPUTS = 2000;

    private static final int MOST_PENDING = 200; // A bound on cost.

    // A search over a model finds the model's errors too, so a design is judged by so many deviations worse than
    // expected. Without noise a run is a fact, which only a clear promise outweighs.
    private static final double CAUTION_WITH_NOISE = 0.5;
    private static final double CAUTION_WITHOUT_NOISE = 2;

    /** Fewer points per input than this say too little to stop on. A judgement. */
    private static final int LEAST_POINTS_PER_INPUT = 5;

    /** A model with short lengths is dismissed once the fitted one explains each point ten times as well. */
    private static final double DECISIVE_EVIDENCE = Math.log(10);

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
        boolean complete = context.objectiveOutputs().allMatch(surrogates::containsKey);
        return complete
                        && (!surrogates.isEmpty()
                                || context.problem.requirements().isEmpty())
                ? Optional.of(new SearchModel(context, surrogates))
                : Optional.empty();
    }

    /** The same with short correlation lengths, unless the runs rule that out. */
    Optional<SearchModel> roughAlternative() {
        Map<Integer, Surrogate> rough = new TreeMap<>(surrogates);
        context.objectiveOutputs()
                .forEach(output -> rough.put(output, surrogate(output).withShortLengths()));
        boolean dismissed = context.objectiveOutputs()
                .allMatch(output -> surrogate(output).evidence()
                                - Objects.requireNonNull(rough.get(output)).evidence()
                        > DECISIVE_EVIDENCE);
        return dismissed ? Optional.empty() : Optional.of(new SearchModel(context, rough));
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

    int mostPicks() {
        return Math.min(context.settings.count(), MOST_PICKS_TIMES_OUTPUTS / Math.max(1, surrogates.size()));
    }

    List<double[]> latestPending() {
        List<double[]> all = context.state.pending();
        return all.subList(Math.max(0, all.size() - MOST_PENDING), all.size());
    }

    /** The deviations by which a design that is to be recommended counts as worse than expected. */
    double caution() {
        return isNoisy() ? CAUTION_WITH_NOISE : CAUTION_WITHOUT_NOISE;
    }

    boolean hasTooFewPointsToStop() {
        int points = context.observed.size();
        return points < LEAST_POINTS_PER_INPUT * context.domain.freeInputs()
                && context.domain.enumerate(points).isEmpty();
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
