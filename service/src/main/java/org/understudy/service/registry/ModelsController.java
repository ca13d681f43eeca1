package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ModelsApi;
import org.understudy.service.api.model.ModelPage;
import org.understudy.service.api.model.ModelVersion;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class ModelsController implements ModelsApi {
    private final Studies studies;
    private final Registry registry;
    private final ModelCache cache;
    private final ObservationCounts counts;

    ModelsController(Studies studies, Registry registry, ModelCache cache, ObservationCounts counts) {
        this.studies = studies;
        this.registry = registry;
        this.cache = cache;
        this.counts = counts;
    }

    @Override
    public ResponseEntity<ModelVersion> getModel(String name, String reference) {
        Study study = studies.require(name, Role.READER);
        StoredVersion version = ModelReferences.isLatest(reference)
                ? registry.newest(study.id()).orElseThrow(() -> ApiException.notFound(ModelReferences.noModel(study)))
                : registry.numbered(study.id(), ModelReferences.number(study, reference))
                        .orElseThrow(() -> ModelReferences.unknown(study, reference));
        return ResponseEntity.ok(describe(study, version));
    }

    @Override
    public ResponseEntity<ModelPage> listModels(String name, @Nullable Integer after, Integer limit) {
        Study study = studies.require(name, Role.READER);
        List<StoredVersion> found = registry.before(study.id(), after == null ? Integer.MAX_VALUE : after, limit + 1);
        List<ModelVersion> page = found.stream()
                .limit(limit)
                .map(version -> describe(study, version))
                .toList();
        return ResponseEntity.ok(new ModelPage(page)
                .next(found.size() > limit ? found.get(limit - 1).number() : null));
    }

    private ModelVersion describe(Study study, StoredVersion version) {
        cache.catchUp(study.id(), version.number());
        return version.describe(counts.latest(study.id()));
    }
}
