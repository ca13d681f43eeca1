package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ModelsApi;
import org.understudy.service.api.model.Comparison;
import org.understudy.service.api.model.ModelPage;
import org.understudy.service.api.model.ModelVersion;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class ModelsController implements ModelsApi {
    private final Studies studies;
    private final Versions versions;
    private final Comparisons comparisons;

    ModelsController(Studies studies, Versions versions, Comparisons comparisons) {
        this.studies = studies;
        this.versions = versions;
        this.comparisons = comparisons;
    }

    @Override
    public ResponseEntity<ModelVersion> getModel(String name, String reference) {
        return ResponseEntity.ok(versions.describe(studies.require(name, Role.READER), reference));
    }

    @Override
    public ResponseEntity<ModelPage> listModels(String name, @Nullable Integer after, Integer limit) {
        return ResponseEntity.ok(versions.list(studies.require(name, Role.READER), after, limit));
    }

    @Override
    public ResponseEntity<Comparison> compareModels(String name, List<String> references) {
        return ResponseEntity.ok(comparisons.compare(studies.require(name, Role.READER), references));
    }
}
