package org.understudy.service.study;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;
import org.understudy.service.api.StudiesApi;
import org.understudy.service.api.model.StudyChange;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.api.model.StudyPage;

@RestController
class StudyController implements StudiesApi {
    private final Studies studies;
    private final StudyCatalog catalog;
    private final StudyEditor editor;

    StudyController(Studies studies, StudyCatalog catalog, StudyEditor editor) {
        this.studies = studies;
        this.catalog = catalog;
        this.editor = editor;
    }

    @Override
    public ResponseEntity<StudyDetails> createStudy(StudyDefinition definition) {
        StudyDetails created = catalog.describe(catalog.create(definition));
        URI location = URI.create("/api/v1/studies/" + UriUtils.encode(created.getName(), StandardCharsets.UTF_8));
        return ResponseEntity.created(location).body(created);
    }

    @Override
    public ResponseEntity<StudyDetails> getStudy(String study) {
        return ResponseEntity.ok(catalog.describe(studies.require(study, Role.READER)));
    }

    @Override
    public ResponseEntity<StudyPage> listStudies(
            @Nullable String search, @Nullable String tag, @Nullable String after, Integer limit) {
        return ResponseEntity.ok(catalog.list(search, tag, after, limit));
    }

    @Override
    public ResponseEntity<StudyDetails> changeStudy(String name, StudyChange change) {
        Study study = studies.require(name, Role.OWNER);
        editor.change(study, change);
        return ResponseEntity.ok(catalog.describe(study));
    }

    @Override
    public ResponseEntity<Void> deleteStudy(String study) {
        catalog.delete(studies.require(study, Role.OWNER));
        return ResponseEntity.noContent().build();
    }
}
