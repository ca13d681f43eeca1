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

/** Reads a study's observations and has the engine learn them. Holds no connection while it learns. */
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

    TrainingResult learn(Study study, Attempt attempt, Watch watch) {
        long start = System.nanoTime();
        TrainingData.Snapshot snapshot = data.load(study);
        DataVersion sight = DataVersion.of(snapshot);
        // A requested training starts cold, so that its model depends on nothing but the data and the recipe. So does
        // one
        // after a revision, so that nothing of a withdrawn run lives on.
        LoadedModel served = null;
        if (attempt.automatic()) {
            Optional<LoadedModel> current = models.current(study.id());
            Optional<Integer> known = current.filter(loaded -> loaded.sight().missed(sight) == 0)
                    .map(LoadedModel::version)
                    .or(() -> registry.alreadyLearned(study.id(), sight, attempt.recipe()));
            if (known.isPresent()) {
                return new TrainingResult.AlreadyKnown(known.get(), sight);
            }
            served = current.filter(loaded -> loaded.sight().revision() == sight.revision())
                    .orElse(null);
        }
        Metamodel model = Trainer.train(
                snapshot.dataset(), attempt.recipe().toSettings(), served == null ? null : served.model(), watch);
        VersionOrigin origin = new VersionOrigin(
                attempt.jobId(),
                attempt.recipe(),
                attempt.automatic(),
                attempt.requestedBy(),
                sight,
                snapshot.withdrawn(),
                served != null && model.report().warmStarted() ? served.version() : null,
                (System.nanoTime() - start) / 1e9);
        String heldBack = outages.outlast(() -> models.current(study.id()), watch::shouldStop)
                .flatMap(rival -> PromotionCheck.objection(rival, model, snapshot))
                .orElse(null);
        byte[] file = ModelFormat.write(model);
        // A file that cannot be read back must fail the training, and never be served.
        ModelFormat.read(file);
        return new TrainingResult.Learned(origin, model.report(), file, heldBack);
    }
}
