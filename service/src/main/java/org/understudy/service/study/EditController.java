package org.understudy.service.study;

import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.EditsApi;
import org.understudy.service.api.model.StudyChange;
import org.understudy.service.api.model.StudyDetails;

@RestController
class EditController implements EditsApi {
    private final Studies studies;
    private final StudyEditor editor;
    private final StudyCatalog catalog;

    EditController(Studies studies, StudyEditor editor, StudyCatalog catalog) {
        this.studies = studies;
        this.editor = editor;
        this.catalog = catalog;
    }

    @Override
    public ResponseEntity<StudyDetails> changeStudy(String name, StudyChange change) {
        Study study = studies.require(name, Role.OWNER);
        editor.change(study, change);
        return ResponseEntity.ok(catalog.describe(study));
    }
}
