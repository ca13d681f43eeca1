package org.understudy.service.query;

import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.RiskApi;
import org.understudy.service.api.model.DistributionReply;
import org.understudy.service.api.model.DistributionRequest;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class DistributionController implements RiskApi {
    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final QuerySettings limits;
    private final QueryMetrics metrics;

    DistributionController(
            Studies studies, ModelCache models, ObservationCounts counts, QuerySettings limits, QueryMetrics metrics) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
        this.limits = limits;
        this.metrics = metrics;
    }

    @Override
    public ResponseEntity<DistributionReply> distribution(String name, DistributionRequest request) {
        Study study = studies.require(name, Role.READER);
        DistributionOptions options = DistributionOptions.of(study.space(), request);
        limits.admit(request.getPoints().size(), options.valuesAPoint());
        LoadedModel loaded = models.require(study, request.getModel());
        DistributionReply reply = options.compute(loaded.version(), new QueryBatch(study, loaded, request.getPoints()));
        metrics.gaveDistributions(reply.getDistributions().size());
        return ResponseEntity.ok(reply.unseenObservations(loaded.unseen(study, counts)));
    }
}
