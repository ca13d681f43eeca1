package org.understudy.service.selection;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.SelectionsApi;
import org.understudy.service.api.model.Selection;
import org.understudy.service.api.model.SelectionPage;
import org.understudy.service.api.model.SelectionRequest;
import org.understudy.service.observation.IdempotencyKeys;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class SelectionsController implements SelectionsApi {
    private final Studies studies;
    private final Selections selections;

    SelectionsController(Studies studies, Selections selections) {
        this.studies = studies;
        this.selections = selections;
    }

    @Override
    public ResponseEntity<Selection> startSelection(String study, SelectionRequest request, @Nullable String key) {
        return ResponseEntity.status(HttpStatus.CREATED)
                .body(selections.start(
                        studies.require(study, Role.CONTRIBUTOR),
                        request,
                        key == null ? null : IdempotencyKeys.check(key)));
    }

    @Override
    public ResponseEntity<SelectionPage> listSelections(String study, @Nullable Long after, Integer limit) {
        return ResponseEntity.ok(selections.page(studies.require(study, Role.READER), after, limit));
    }

    @Override
    public ResponseEntity<Selection> getSelection(String study, Long id) {
        return ResponseEntity.ok(selections.get(studies.require(study, Role.READER), id));
    }

    @Override
    public ResponseEntity<Selection> cancelSelection(String study, Long id) {
        return ResponseEntity.ok(selections.cancel(studies.require(study, Role.CONTRIBUTOR), id));
    }
}
