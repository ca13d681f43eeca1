package org.understudy.service.suggestion;

import static org.understudy.service.problem.ApiException.badRequest;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.service.api.model.NeighbourChoice;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.api.model.SuggestionStrategy;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.SearchBounds;
import org.understudy.service.study.SearchTargets;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** The checked options of a request for suggestions. */
record SuggestionOptions(SuggestionStrategy strategy, SearchSettings settings, double reservationSeconds) {
    private static final int WHOLE_DESIGN = 1000;
    private static final Duration MAX_RESERVATION = Duration.ofDays(365);

    static SuggestionOptions of(Study study, SuggestionRequest request, Duration usualReservation) {
        SuggestionStrategy strategy = Objects.requireNonNullElse(
                request.getStrategy(),
                request.getTargets() != null
                        ? SuggestionStrategy.TARGET
                        : study.objectives().isEmpty() ? SuggestionStrategy.ACCURACY : SuggestionStrategy.OPTIMIZE);
        if (strategy == SuggestionStrategy.OPTIMIZE || strategy == SuggestionStrategy.LOCAL_SEARCH) {
            study.requireObjectives();
        }
        if (strategy == SuggestionStrategy.SELECTION) {
            throw badRequest(
                    "strategy is \"selection\", but selection is missing. Give the id of a selection that you have started.");
        }
        double seconds = Objects.requireNonNullElse(request.getReservationSeconds(), usualReservation.toMillis() / 1e3);
        if (!(seconds > 0 && seconds <= MAX_RESERVATION.toSeconds())) {
            throw badRequest("reservationSeconds is " + Values.text(seconds) + ". Give a time above 0 and at most "
                    + MAX_RESERVATION.toSeconds() + ", a little longer than a run takes.");
        }
        SearchSettings settings = EngineRefusals.ask(() -> settings(Strategy.valueOf(strategy.name()), request));
        if (strategy == SuggestionStrategy.TARGET) {
            settings = settings.withTargets(SearchTargets.of(study, request.getTargets()));
        }
        return new SuggestionOptions(
                strategy,
                settings.withNarrowings(SearchBounds.of(study, request.getBounds(), request.getFixed())),
                seconds);
    }

    /** Keeps to the levels in use. Of two narrowings of one input the later counts, which is the request's. */
    SearchSettings settingsFor(Study study) {
        return settings.withNarrowings(Stream.concat(study.levelsInUse().stream(), settings.narrowings().stream())
                .toList());
    }

    private static SearchSettings settings(Strategy strategy, SuggestionRequest request) {
        SearchSettings settings = new SearchSettings(strategy);
        only("targets", request.getTargets() == null ? null : "given", strategy, Strategy.TARGET);
        Integer levels = only("levels", request.getLevels(), strategy, Strategy.FACTORIAL);
        if (levels != null) {
            settings = settings.withLevels(levels).withCount(WHOLE_DESIGN);
        }
        settings = with(settings, request.getCount(), SearchSettings::withCount);
        settings = with(settings, request.getSeed(), SearchSettings::withSeed);
        settings = with(settings, request.getReplications(), SearchSettings::withReplications);
        settings = with(
                settings,
                only("divisions", request.getDivisions(), strategy, Strategy.TRAINING_ERROR, Strategy.CURVATURE),
                SearchSettings::withDivisions);
        settings = with(
                settings,
                only("neighbours", request.getNeighbours(), strategy, Strategy.LOCAL_SEARCH),
                SearchSettings::withNeighbours);
        settings = with(
                settings,
                only("deviation", request.getDeviation(), strategy, Strategy.LOCAL_SEARCH),
                SearchSettings::withDeviation);
        return settings.withProbabilistic(
                only("choice", request.getChoice(), strategy, Strategy.LOCAL_SEARCH) == NeighbourChoice.PROBABILISTIC);
    }

    private static <T> SearchSettings with(
            SearchSettings settings, @Nullable T value, BiFunction<SearchSettings, T, SearchSettings> change) {
        return value == null ? settings : change.apply(settings, value);
    }

    /** An option that would be silently ignored is more likely a mistake about the strategy. */
    private static <T> @Nullable T only(String option, @Nullable T value, Strategy strategy, Strategy... owners) {
        if (value != null && !List.of(owners).contains(strategy)) {
            throw badRequest(option + " is " + value + ", but the strategy " + Quoted.of(strategy.id())
                    + " has no such option. Leave it out, or use the strategy "
                    + Stream.of(owners).map(owner -> Quoted.of(owner.id())).collect(Collectors.joining(" or ")) + ".");
        }
        return value;
    }
}
