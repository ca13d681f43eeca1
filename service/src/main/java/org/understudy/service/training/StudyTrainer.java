package org.understudy.service.training;

import java.util.Optional;
import org.springframework.stereotype.Component;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.Watch;
import org.understudy.service.database.Outages;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.registry.DataVersion;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.PromotionCheck;
import org.understudy.service.registry.Registry;
import org.understudy.service.registry.VersionOrigin;
import org.understudy.service.study.Study;

/** Reads a study's observations and trains a model on them. Holds no connection meanwhile. */
@Component
class StudyTrainer {
    private final TrainingData data;
    private final ModelCache models;
    private final Registry registry;
    private final Outages outages;

    StudyTrainer(TrainingData data, ModelCache models, Registry registry, Outages outages) {
        this.outages = outages;
        this.data = data;
        this.models = models;
        this.registry = registry;
    }

    TrainingResult train(Study study, Attempt attempt, Watch watch) {
        long start = System.nanoTime();
        // An automatic training that left runs unread would be queued again for ever, and never come to them.
        TrainingData.Snapshot snapshot = attempt.automatic() ? data.load(study) : data.load(study, watch::shouldStop);
        DataVersion dataVersion = DataVersion.of(snapshot);
        // A requested training starts cold, so that its model depends on nothing but the data and the spec. So does
        // one after a revision, so that nothing of a withdrawn run lives on.
        LoadedModel served = null;
        if (attempt.automatic()) {
            Optional<LoadedModel> current = models.current(study.id());
            Optional<Integer> existing = current.filter(
                            loaded -> loaded.dataVersion().changesUntil(dataVersion) == 0)
                    .map(LoadedModel::version)
                    .or(() -> registry.alreadyTrained(study.id(), dataVersion, attempt.spec()));
            if (existing.isPresent()) {
                return new TrainingResult.UpToDate(existing.get(), dataVersion);
            }
            served = current.filter(loaded -> loaded.dataVersion().revision() == dataVersion.revision())
                    .orElse(null);
        }
        Metamodel model = Trainer.train(
                snapshot.dataset(), attempt.spec().toSettings(), served == null ? null : served.model(), watch);
        VersionOrigin origin = new VersionOrigin(
                attempt.jobId(),
                attempt.spec(),
                attempt.automatic(),
                attempt.requestedBy(),
                dataVersion,
                snapshot.withdrawn(),
                served != null && model.report().warmStarted() ? served.version() : null,
                (System.nanoTime() - start) / 1e9);
        String heldBack = outages.retryUntilReachable(() -> models.current(study.id()), watch::shouldStop)
                .flatMap(incumbent ->
                        PromotionCheck.reasonToHoldBack(incumbent, model, snapshot, () -> watch.timeUsed() >= 1))
                .orElse(null);
        byte[] file = ModelFormat.write(model);
        // A file that cannot be read back must fail the training, and never be served.
        ModelFormat.read(file);
        return new TrainingResult.Trained(origin, model, file, heldBack);
    }
}
