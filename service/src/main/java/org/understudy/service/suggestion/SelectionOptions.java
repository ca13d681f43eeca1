package org.understudy.service.suggestion;

import static org.understudy.service.problem.ApiException.badRequest;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.api.model.SuggestionStrategy;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;

/** The checked options of a request for a selection's runs. */
public record SelectionOptions(long selection, int count, double reservationSeconds) {
    static SelectionOptions of(Study study, SuggestionRequest request, Duration usualReservation) {
        if (request.getStrategy() != null && request.getStrategy() != SuggestionStrategy.SELECTION) {
            throw badRequest("strategy is " + Quoted.of(request.getStrategy().getValue())
                    + ", but selection is given. Leave out one of them.");
        }
        refuse("replications", Objects.equals(request.getReplications(), 1) ? null : request.getReplications());
        refuse("seed", Objects.equals(request.getSeed(), new SuggestionRequest().getSeed()) ? null : request.getSeed());
        refuse("bounds", request.getBounds());
        refuse("fixed", request.getFixed());
        refuse("targets", request.getTargets());
        refuse("levels", request.getLevels());
        refuse("divisions", request.getDivisions());
        refuse("neighbours", request.getNeighbours());
        refuse("deviation", request.getDeviation());
        refuse("choice", request.getChoice());
        // The two that remain have the same limits under every strategy.
        SuggestionOptions shared = SuggestionOptions.of(
                study,
                new SuggestionRequest()
                        .strategy(SuggestionStrategy.RANDOM)
                        .count(request.getCount())
                        .reservationSeconds(request.getReservationSeconds()),
                usualReservation);
        return new SelectionOptions(
                Objects.requireNonNull(request.getSelection()),
                shared.settings().count(),
                shared.reservationSeconds());
    }

    private static void refuse(String option, @Nullable Object value) {
        if (value != null && !Map.of().equals(value)) {
            throw badRequest(
                    option
                            + " is given, but a selection chooses its own runs, one to a suggestion. Leave it out, and use count to get more at once.");
        }
    }
}
