package org.understudy.service.training;

import org.springframework.stereotype.Component;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.Watch;
import org.understudy.service.observation.TrainingData;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.Origin;
import org.understudy.service.study.Study;

/** Reads a study's observations and has the engine learn them. Holds no connection while it learns. */
@Component
class Learner {
    private final TrainingData data;
    private final ModelCache models;

    Learner(TrainingData data, ModelCache models) {
        this.data = data;
        this.models = models;
    }

    Lesson learn(Study study, Attempt attempt, Watch watch) {
        long start = System.nanoTime();
        TrainingData.Snapshot snapshot = data.load(study);
        // A requested training starts cold, so that its model depends on nothing but the data and the recipe.
        LoadedModel served = attempt.automatic() ? models.current(study.id()).orElse(null) : null;
        if (served != null && served.unseen(snapshot.lastNumber()) == 0) {
            return new Lesson.AlreadyKnown(served.version(), snapshot.lastNumber());
        }
        Metamodel model = Trainer.train(
                snapshot.dataset(), attempt.recipe().toSettings(), served == null ? null : served.model(), watch);
        Origin origin = new Origin(
                attempt.jobId(),
                attempt.recipe(),
                attempt.automatic(),
                attempt.requestedBy(),
                snapshot.lastNumber(),
                served != null && model.report().warmStarted() ? served.version() : null,
                (System.nanoTime() - start) / 1e9);
        return new Lesson.Learned(origin, model.report(), ModelFormat.write(model));
    }
}
