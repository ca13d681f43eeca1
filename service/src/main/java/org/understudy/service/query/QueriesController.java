package org.understudy.service.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.QueriesApi;
import org.understudy.service.api.model.FilterReply;
import org.understudy.service.api.model.FilterRequest;
import org.understudy.service.api.model.IntervalReply;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.api.model.PointIntervals;
import org.understudy.service.api.model.PredictReply;
import org.understudy.service.api.model.PredictRequest;
import org.understudy.service.api.model.Prediction;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Points;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class QueriesController implements QueriesApi {
    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final QuerySettings limits;
    private final QueryMetrics metrics;
    private final AuditSampler auditSampler;

    QueriesController(
            Studies studies,
            ModelCache models,
            ObservationCounts counts,
            QuerySettings limits,
            QueryMetrics metrics,
            AuditSampler auditSampler) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
        this.limits = limits;
        this.metrics = metrics;
        this.auditSampler = auditSampler;
    }

    @Override
    public ResponseEntity<PredictReply> predict(String name, PredictRequest request) {
        return ResponseEntity.ok(predict(studies.require(name, Role.READER), request));
    }

    PredictReply predict(Study study, PredictRequest request) {
        checkSize(study, request.getPoints());
        LoadedModel loaded = models.require(study, request.getModel());
        QueryBatch batch = new QueryBatch(study, loaded, request.getPoints());
        double[] values = loaded.model().predict(batch.points());
        IntFunction<Double> value = index -> batch.finite(values, index);
        List<Prediction> predictions = new ArrayList<>(batch.size());
        for (int point = 0; point < batch.size(); point++) {
            predictions.add(new Prediction(batch.byOutput(point, value), batch.extrapolated(point))
                    .unsupported(batch.unsupported(point)));
        }
        metrics.predicted(predictions.size());
        return new PredictReply(loaded.version(), loaded.unseen(study, counts), predictions);
    }

    @Override
    public ResponseEntity<IntervalReply> interval(String name, IntervalRequest request) {
        return ResponseEntity.ok(interval(studies.require(name, Role.READER), request));
    }

    IntervalReply interval(Study study, IntervalRequest request) {
        checkSize(study, request.getPoints());
        IntervalOptions options = IntervalOptions.of(request);
        LoadedModel loaded = models.require(study, request.getModel());
        List<PointIntervals> intervals = options.compute(new QueryBatch(study, loaded, request.getPoints()));
        metrics.gaveIntervals(intervals.size());
        return new IntervalReply(loaded.version(), loaded.unseen(study, counts), intervals);
    }

    @Override
    public ResponseEntity<FilterReply> filter(String name, FilterRequest request) {
        return ResponseEntity.ok(filter(studies.require(name, Role.READER), request));
    }

    FilterReply filter(Study study, FilterRequest request) {
        List<Map<String, Object>> points = request.getPoints();
        checkSize(study, points);
        FilterOptions options = FilterOptions.of(study, request);
        FilterReply reply = models.find(study, request.getModel())
                .map(loaded -> decide(study, options, loaded, points))
                .orElseGet(() -> keepAll(study, points));
        if (options.audit() > 0) {
            reply.getDecisions().forEach(decision -> decision.audit(Boolean.TRUE.equals(decision.getAudit())));
        }
        metrics.decided(reply.getDecisions());
        return reply;
    }

    private FilterReply decide(
            Study study, FilterOptions options, LoadedModel loaded, List<Map<String, Object>> points) {
        QueryBatch batch = new QueryBatch(study, loaded, points);
        FilterReply reply = options.apply(study, loaded, batch);
        return auditSampler
                .apply(study, batch, reply, options.audit(), () -> options.baseline(study, loaded, reply))
                .unseenObservations(loaded.unseen(study, counts));
    }

    private FilterReply keepAll(Study study, List<Map<String, Object>> points) {
        // A mistake in a point should show now, not hours later when the first model arrives.
        double[] encoded = Points.encode(study.space(), points, "points");
        auditSampler.keptAll(study, points.size());
        return FilterOptions.withoutModel(study.breaksConstraints(encoded))
                .unseenObservations(counts.latest(study.id()));
    }

    private void checkSize(Study study, List<Map<String, Object>> points) {
        limits.admit(points.size(), study.space().outputs().size());
    }
}
