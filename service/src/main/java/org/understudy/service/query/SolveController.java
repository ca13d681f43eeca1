package org.understudy.service.query;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.search.Target;
import org.understudy.engine.solve.Solution;
import org.understudy.engine.solve.Solver;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.TargetsApi;
import org.understudy.service.api.model.NarrowedInput;
import org.understudy.service.api.model.OutputEstimate;
import org.understudy.service.api.model.SolveReply;
import org.understudy.service.api.model.SolveRequest;
import org.understudy.service.api.model.SolvedDesign;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Points;
import org.understudy.service.study.Role;
import org.understudy.service.study.SearchBounds;
import org.understudy.service.study.SearchTargets;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.ConcurrencyLimiter;

@RestController
class SolveController implements TargetsApi {
    private static final int USUAL_COUNT = 10;
    private static final double LEVEL = 0.95;

    // Each search keeps a processor busy, so more at once would only slow the other queries. A few more may wait.
    private static final int MAX_RUNNING = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    private static final int MAX_WAITING = 16;
    private static final Duration MAX_WAIT = Duration.ofSeconds(20);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    private static final String BUSY = "Too many requests are solving for targets. Try again shortly.";

    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final ConcurrencyLimiter admitted = new ConcurrencyLimiter(MAX_RUNNING + MAX_WAITING, BUSY, RETRY_AFTER);
    private final ConcurrencyLimiter running = new ConcurrencyLimiter(MAX_RUNNING, BUSY, RETRY_AFTER);

    SolveController(Studies studies, ModelCache models, ObservationCounts counts) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
    }

    @Override
    public ResponseEntity<SolveReply> solve(String name, SolveRequest request) {
        Study study = studies.require(name, Role.READER);
        SearchSettings settings = settings(study, request);
        LoadedModel loaded = models.require(study, request.getModel());
        return ResponseEntity.ok(admitted.call(() ->
                running.callBefore(System.nanoTime() + MAX_WAIT.toNanos(), () -> reply(study, loaded, settings))));
    }

    private static SearchSettings settings(Study study, SolveRequest request) {
        List<Narrowing> asked = SearchBounds.of(study, request.getBounds(), request.getFixed());
        return new SearchSettings(Strategy.TARGET)
                .withTargets(SearchTargets.of(study, request.getTargets()))
                .withNarrowings(Stream.concat(study.levelsInUse().stream(), asked.stream())
                        .toList())
                .withCount(Objects.requireNonNullElse(request.getCount(), USUAL_COUNT))
                .withSeed(Objects.requireNonNullElse(request.getSeed(), 1L));
    }

    private SolveReply reply(Study study, LoadedModel loaded, SearchSettings settings) {
        Solution solution;
        try {
            solution = Solver.solve(loaded.model(), study.problem(), settings);
        } catch (NoEvidenceException e) {
            throw ApiException.conflict(String.valueOf(e.getMessage()));
        } catch (InvalidSearchException e) {
            throw ApiException.badRequest(String.valueOf(e.getMessage()));
        }
        return new SolveReply()
                .modelVersion(loaded.version())
                .unseenObservations(loaded.unseen(study, counts))
                .found(solution.found())
                .designs(designs(study, loaded, settings.targets(), solution.designs()))
                .plausible(plausible(study.space(), solution.plausible()))
                .advice(solution.advice());
    }

    private static List<SolvedDesign> designs(
            Study study, LoadedModel loaded, List<Target> targets, List<Solution.Design> designs) {
        QueryBatch batch = new QueryBatch(
                study,
                loaded,
                designs.stream()
                        .flatMapToDouble(design -> Arrays.stream(design.point()))
                        .toArray());
        Intervals intervals = loaded.model().intervals(batch.points(), IntervalKind.MEAN, LEVEL, 1);
        Space known = loaded.model().space();
        List<SolvedDesign> described = new ArrayList<>();
        for (int point = 0; point < designs.size(); point++) {
            Map<String, OutputEstimate> outputs = new LinkedHashMap<>();
            for (Target target : targets) {
                int at = point * known.outputs().size() + known.outputIndex(target.output());
                outputs.put(
                        target.output(),
                        new OutputEstimate(
                                batch.finite(intervals.mean(), at),
                                batch.finite(intervals.lower(), at),
                                batch.finite(intervals.upper(), at)));
            }
            described.add(new SolvedDesign()
                    .inputs(Points.decode(study.space(), designs.get(point).inputs()))
                    .chance(designs.get(point).chance())
                    .outputs(outputs)
                    .extrapolated(batch.extrapolated(point))
                    .unsupported(batch.unsupported(point)));
        }
        return described;
    }

    private static Map<String, NarrowedInput> plausible(Space space, List<Narrowing> ranges) {
        Map<String, NarrowedInput> named = new LinkedHashMap<>();
        for (Narrowing range : ranges) {
            Input input = space.inputs().get(space.inputIndex(range.input()));
            named.put(
                    input.name(),
                    input.isCategorical()
                            ? new NarrowedInput()
                                    .levels(range.levels().stream()
                                            .map(input.levels()::get)
                                            .toList())
                            : new NarrowedInput()
                                    .min(range.min())
                                    .max(range.max())
                                    .levels(null));
        }
        return named;
    }
}
