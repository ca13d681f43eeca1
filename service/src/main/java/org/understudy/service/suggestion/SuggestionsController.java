package org.understudy.service.suggestion;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.SuggestionsApi;
import org.understudy.service.api.model.Best;
import org.understudy.service.api.model.SuggestionPage;
import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.observation.IdempotencyKeys;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class SuggestionsController implements SuggestionsApi {
    private final Studies studies;
    private final Suggester suggester;
    private final Reservations reservations;
    private final BestDesigns best;

    SuggestionsController(Studies studies, Suggester suggester, Reservations reservations, BestDesigns best) {
        this.studies = studies;
        this.suggester = suggester;
        this.reservations = reservations;
        this.best = best;
    }

    @Override
    public ResponseEntity<SuggestionReply> suggest(String study, SuggestionRequest request, @Nullable String key) {
        if (Boolean.TRUE.equals(request.getDryRun())) {
            return ResponseEntity.ok(suggester.preview(studies.require(study, Role.CONTRIBUTOR), request));
        }
        return ResponseEntity.ok(suggester.reserve(
                studies.require(study, Role.CONTRIBUTOR), request, key == null ? null : IdempotencyKeys.check(key)));
    }

    @Override
    public ResponseEntity<SuggestionPage> listSuggestions(String study, @Nullable Long after, Integer limit) {
        return ResponseEntity.ok(
                reservations.page(studies.require(study, Role.READER), Objects.requireNonNullElse(after, 0L), limit));
    }

    @Override
    public ResponseEntity<Void> releaseSuggestion(String study, Long id) {
        if (!reservations.release(studies.require(study, Role.CONTRIBUTOR), id)) {
            throw ApiException.notFound("The study " + Quoted.of(study) + " has no suggestion " + id
                    + ". Check the number in the list of pending suggestions.");
        }
        return ResponseEntity.noContent().build();
    }

    @Override
    public ResponseEntity<Best> getBest(String study) {
        return ResponseEntity.ok(best.of(studies.require(study, Role.READER)));
    }
}
