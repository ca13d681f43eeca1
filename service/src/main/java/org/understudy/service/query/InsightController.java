package org.understudy.service.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.engine.insight.Influence;
import org.understudy.engine.insight.Influences;
import org.understudy.engine.space.Space;
import org.understudy.service.api.InsightApi;
import org.understudy.service.api.model.GradientReply;
import org.understudy.service.api.model.GradientRequest;
import org.understudy.service.api.model.PointGradients;
import org.understudy.service.api.model.Sensitivity;
import org.understudy.service.api.model.SobolIndices;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.ModelReferences;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class InsightController implements InsightApi {
    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final QuerySettings limits;
    private final QueryMetrics metrics;

    InsightController(
            Studies studies, ModelCache models, ObservationCounts counts, QuerySettings limits, QueryMetrics metrics) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
        this.limits = limits;
        this.metrics = metrics;
    }

    @Override
    public ResponseEntity<GradientReply> gradient(String name, GradientRequest request) {
        Study study = studies.require(name, Role.READER);
        Space space = study.space();
        limits.admit(
                request.getPoints().size(),
                space.outputs().size() * space.inputs().size());
        LoadedModel loaded = models.require(study, request.getModel());
        QueryBatch batch = new QueryBatch(study, loaded, request.getPoints());
        double[] values = loaded.model().gradients(batch.points());
        List<PointGradients> gradients = new ArrayList<>(batch.size());
        for (int point = 0; point < batch.size(); point++) {
            gradients.add(new PointGradients(
                            batch.byOutput(point, index -> batch.byNumericInput(values, index)),
                            batch.extrapolated(point))
                    .unsupported(batch.unsupported(point)));
        }
        metrics.differentiated(gradients.size());
        return ResponseEntity.ok(new GradientReply(loaded.version(), loaded.unseen(study, counts), gradients));
    }

    @Override
    public ResponseEntity<Sensitivity> getSensitivity(String name, String reference) {
        Study study = studies.require(name, Role.READER);
        LoadedModel loaded =
                models.find(study, reference).orElseThrow(() -> ApiException.notFound(ModelReferences.noModel(study)));
        Influences influences = loaded.influences();
        Map<String, Map<String, SobolIndices>> outputs = new LinkedHashMap<>();
        influences.outputs().forEach((output, byInput) -> outputs.put(output, describe(byInput)));
        return ResponseEntity.ok(
                new Sensitivity(loaded.version(), loaded.unseen(study, counts), outputs, influences.warnings()));
    }

    private static Map<String, SobolIndices> describe(Map<String, Influence> byInput) {
        Map<String, SobolIndices> indices = new LinkedHashMap<>();
        byInput.forEach(
                (input, influence) -> indices.put(input, new SobolIndices(influence.firstOrder(), influence.total())));
        return indices;
    }
}
