package org.understudy.service.query;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.insight.Evidence;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.api.DiagnosticsApi;
import org.understudy.service.api.model.CoverageAtLevel;
import org.understudy.service.api.model.HeldOutPoint;
import org.understudy.service.api.model.InputRange;
import org.understudy.service.api.model.LearningCurve;
import org.understudy.service.api.model.LearningStep;
import org.understudy.service.api.model.Progress;
import org.understudy.service.api.model.SuspectList;
import org.understudy.service.api.model.Validation;
import org.understudy.service.observation.summary.PointObservations;
import org.understudy.service.observation.summary.ProgressHistory;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.ModelReferences;
import org.understudy.service.registry.Suspects;
import org.understudy.service.study.Points;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class DiagnosticsController implements DiagnosticsApi {
    private static final int MAX_OF_A_SUSPECT = 1_000; // As many as the list of suspects spells out.
    private static final int MAX_SUSPECTED = 10_000; // Each is looked up.

    private final Studies studies;
    private final ModelCache models;
    private final ProgressHistory history;
    private final Suspects suspects;
    private final PointObservations observations;

    DiagnosticsController(
            Studies studies,
            ModelCache models,
            ProgressHistory history,
            Suspects suspects,
            PointObservations observations) {
        this.studies = studies;
        this.models = models;
        this.history = history;
        this.suspects = suspects;
        this.observations = observations;
    }

    @Override
    public ResponseEntity<Validation> getValidation(String name, String reference, @Nullable String output) {
        LoadedModel loaded = load(name, reference);
        Space space = loaded.model().space();
        String known = known(loaded, output);
        Evidence evidence = Evidence.of(loaded.model(), space.outputIndex(known));
        Map<String, InputRange> ranges = new LinkedHashMap<>();
        for (int input = 0; input < space.inputs().size(); input++) {
            if (!space.inputs().get(input).isCategorical()) {
                Evidence.Range range = evidence.ranges().get(input);
                ranges.put(space.inputs().get(input).name(), new InputRange(range.min(), range.max()));
            }
        }
        Map<PointKey, SortedSet<Long>> numbers = observations.at(
                studies.require(name, Role.READER),
                known,
                evidence.cases().stream()
                        .map(point -> PointKey.of(point.inputs()))
                        .collect(Collectors.toSet()),
                suspected(loaded, known));
        List<HeldOutPoint> points = evidence.cases().stream()
                .map(point -> {
                    SortedSet<Long> atPoint = numbers.get(PointKey.of(point.inputs()));
                    return new HeldOutPoint(Points.decode(space, point.inputs()), point.observed(), point.predicted())
                            .observations(atPoint == null ? null : List.copyOf(atPoint));
                })
                .toList();
        List<CoverageAtLevel> coverage = evidence.coverage().entrySet().stream()
                .map(entry -> new CoverageAtLevel(entry.getKey(), entry.getValue()))
                .toList();
        return ResponseEntity.ok(new Validation(loaded.version(), known, points, coverage, ranges));
    }

    @Override
    public ResponseEntity<LearningCurve> getLearningCurve(String name, String reference, @Nullable String output) {
        LoadedModel loaded = load(name, reference);
        String known = known(loaded, output);
        List<LearningStep> steps = loaded.learningCurve(loaded.model().space().outputIndex(known)).steps().stream()
                .map(step -> new LearningStep(step.points(), step.runs(), step.rmse()))
                .toList();
        return ResponseEntity.ok(new LearningCurve(loaded.version(), known, steps));
    }

    @Override
    public ResponseEntity<Progress> getProgress(String name) {
        return ResponseEntity.ok(history.of(studies.require(name, Role.READER)));
    }

    @Override
    public ResponseEntity<SuspectList> getSuspects(String name, @Nullable String model) {
        return ResponseEntity.ok(suspects.of(studies.require(name, Role.READER), model));
    }

    private LoadedModel load(String name, String reference) {
        Study study = studies.require(name, Role.READER);
        return models.find(study, reference).orElseThrow(() -> ApiException.notFound(ModelReferences.noModel(study)));
    }

    /** The numbers of a version's outliers and penalties, those of this output first. */
    private static List<Long> suspected(LoadedModel loaded, String output) {
        return loaded.model().report().outputs().stream()
                .sorted(Comparator.comparing(report -> !report.output().equals(output)))
                .flatMap(report -> report.suspects().stream())
                .filter(suspect -> suspect.kind() == Suspect.Kind.OUTLIER || suspect.kind() == Suspect.Kind.PENALTY)
                .flatMap(suspect -> suspect.numbers().limit(MAX_OF_A_SUSPECT).boxed())
                .limit(MAX_SUSPECTED)
                .toList();
    }

    private static String known(LoadedModel loaded, @Nullable String output) {
        List<String> names = loaded.model().report().outputs().stream()
                .map(OutputReport::output)
                .toList();
        if (output != null && !names.contains(output)) {
            throw ApiException.badRequest("output is " + Quoted.of(output) + ", which version " + loaded.version()
                    + " has not learned. " + Names.closest(output, names));
        }
        return output == null ? names.get(0) : output;
    }
}
