package org.understudy.service.observation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ObservationPage;
import org.understudy.service.api.model.StoredObservation;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** Shows stored observations a page at a time. */
@Service
class ObservationPages {
    private final StoredRuns runs;
    private final Extents extents;

    ObservationPages(StoredRuns runs, Extents extents) {
        this.runs = runs;
        this.extents = extents;
    }

    ObservationPage page(Study study, long after, int limit) {
        Extent extent = extents.of(study);
        long total = extent.lastNumber();
        long last = Math.min(total, Math.min(after, total) + Math.min(limit, StoredRuns.rowsAtOnce(study)));
        List<StoredObservation> observations = runs.inStudy(study, after, last).stream()
                .map(entry -> show(extent.study().space(), entry)
                        .withdrawn(extent.withdrawn().contains(entry.number()) ? true : null))
                .toList();
        return new ObservationPage(observations).next(last < total ? last : null);
    }

    private static StoredObservation show(Space space, StoredRuns.Entry entry) {
        Run run = entry.run();
        Map<String, Object> inputs = new LinkedHashMap<>();
        for (int i = 0; i < run.inputs().length; i++) {
            Input input = space.inputs().get(i);
            inputs.put(input.name(), Points.decode(input, run.inputs()[i]));
        }
        double[] variances = run.variances();
        return new StoredObservation(
                        entry.number(), inputs, byName(space, run.outputs()), run.failed(), entry.receivedAt())
                .upload(entry.uploadId())
                .seed(run.seed())
                .replication(run.replication())
                .count(run.count())
                .variances(variances == null ? null : byName(space, variances));
    }

    private static Map<String, Double> byName(Space space, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                named.put(space.outputs().get(i).name(), values[i]);
            }
        }
        return named;
    }
}
