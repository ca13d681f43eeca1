package org.understudy.service.training;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.springframework.context.annotation.Primary;
import org.springframework.stereotype.Component;
import org.understudy.engine.training.Watch;
import org.understudy.service.database.Outages;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.Registry;
import org.understudy.service.study.Study;

/** The real trainer in every test, except that a test can draw out or break a study's next training. */
@Primary
@Component
class ScriptedTrainer extends StudyTrainer {
    private final Map<String, Consumer<Watch>> nextByStudy = new ConcurrentHashMap<>();

    ScriptedTrainer(TrainingData data, ModelCache models, Registry registry, Outages outages) {
        super(data, models, registry, outages);
    }

    @Override
    TrainingResult train(Study study, Attempt attempt, Watch watch) {
        TrainingResult result = super.train(study, attempt, watch);
        Consumer<Watch> script = nextByStudy.remove(study.name());
        if (script != null) {
            script.accept(watch);
        }
        return result;
    }

    void breakNext(String study, Runnable failure) {
        nextByStudy.put(study, watch -> failure.run());
    }

    /** The next training has read its data, and then keeps working until it is released or told to stop. */
    Hold holdNext(String study) {
        Hold hold = new Hold();
        nextByStudy.put(study, hold::work);
        return hold;
    }

    static final class Hold {
        private volatile boolean reached;
        private volatile boolean released;
        private volatile boolean stopped;

        void awaitReached() {
            ModelTest.eventually().until(() -> reached);
        }

        void awaitStopped() {
            ModelTest.eventually().until(() -> stopped);
        }

        void release() {
            released = true;
        }

        private void work(Watch watch) {
            reached = true;
            while (!released && !stopped) {
                watch.progress(0.5);
                stopped = watch.shouldStop();
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            }
        }
    }
}
