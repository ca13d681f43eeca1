package org.understudy.service.training;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.access.Caller;
import org.understudy.service.api.TrainingsApi;
import org.understudy.service.api.model.Training;
import org.understudy.service.api.model.TrainingPage;
import org.understudy.service.api.model.TrainingRequest;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

@RestController
class TrainingsController implements TrainingsApi {
    private final Studies studies;
    private final Jobs jobs;
    private final RequestedTraining requests;
    private final JobTransitions transitions;
    private final CompletionWaiter completions;
    private final ModelCache models;

    TrainingsController(
            Studies studies,
            Jobs jobs,
            RequestedTraining requests,
            JobTransitions transitions,
            CompletionWaiter completions,
            ModelCache models) {
        this.studies = studies;
        this.jobs = jobs;
        this.requests = requests;
        this.transitions = transitions;
        this.completions = completions;
        this.models = models;
    }

    @Override
    public ResponseEntity<Training> startTraining(
            String name, @Nullable String idempotencyKey, @Nullable TrainingRequest request) {
        Study study = studies.require(name, Role.CONTRIBUTOR);
        Job job = requests.queue(
                study, request == null ? new TrainingRequest() : request, Caller.current(), idempotencyKey);
        return ResponseEntity.accepted().body(describe(job));
    }

    @Override
    public ResponseEntity<Training> getTraining(String name, Long id, Integer wait) {
        Study study = studies.require(name, Role.READER);
        Job job = completions.await(
                id,
                Duration.ofSeconds(wait),
                () -> jobs.findByIdAndStudyId(id, study.id()).orElseThrow(() -> unknown(study, id)));
        return ResponseEntity.ok(describe(job));
    }

    @Override
    public ResponseEntity<TrainingPage> listTrainings(String name, @Nullable Long after, Integer limit) {
        Study study = studies.require(name, Role.READER);
        List<Job> found = jobs.findByStudyIdAndIdLessThanOrderByIdDesc(
                study.id(), after == null ? Long.MAX_VALUE : after, Limit.of(limit + 1));
        List<Training> page = found.stream().limit(limit).map(this::describe).toList();
        return ResponseEntity.ok(new TrainingPage(page)
                .next(found.size() > limit ? found.get(limit - 1).id() : null));
    }

    @Override
    public ResponseEntity<Training> cancelTraining(String name, Long id) {
        Study study = studies.require(name, Role.CONTRIBUTOR);
        return ResponseEntity.ok(describe(transitions.cancel(study.id(), id).orElseThrow(() -> unknown(study, id))));
    }

    private Training describe(Job job) {
        Training training = job.describe();
        Integer version = training.getModelVersion();
        if (version != null) {
            models.catchUp(job.studyId(), version);
        }
        return training;
    }

    private static ApiException unknown(Study study, long id) {
        return ApiException.notFound("Study " + Quoted.of(study.name()) + " has no training " + id
                + ". Check the number in the study's list of trainings.");
    }
}
