package org.understudy.service.registry;

import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ModelsApi;
import org.understudy.service.api.model.ModelPage;
import org.understudy.service.api.model.ModelVersion;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class ModelsController implements ModelsApi {
    private final Studies studies;
    private final Versions versions;

    ModelsController(Studies studies, Versions versions) {
        this.studies = studies;
        this.versions = versions;
    }

    @Override
    public ResponseEntity<ModelVersion> getModel(String name, String reference) {
        return ResponseEntity.ok(versions.describe(studies.require(name, Role.READER), reference));
    }

    @Override
    public ResponseEntity<ModelPage> listModels(String name, @Nullable Integer after, Integer limit) {
        return ResponseEntity.ok(versions.list(studies.require(name, Role.READER), after, limit));
    }
}
