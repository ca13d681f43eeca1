package org.understudy.bench;

import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** A trained model and the CPU seconds that its thread spent on it. */
record Fit(Metamodel model, double seconds) {
    static final long SEED = 1;

    static Fit of(Sample sample, Method method) {
        return of(sample, new TrainingSettings(method, SEED));
    }

    static Fit of(Sample sample, TrainingSettings settings) {
        return of(sample, settings, null, Watch.NONE);
    }

    static Fit of(Sample sample, TrainingSettings settings, @Nullable Metamodel warmStart, Watch watch) {
        Dataset data = sample.dataset();
        long started = CpuLimit.usedNanos();
        Metamodel model = Trainer.train(data, settings, warmStart, watch);
        return new Fit(model, (CpuLimit.usedNanos() - started) / 1e9);
    }

    double mse(Sample sample) {
        return sample.mse(model.predict(sample.batch()));
    }

    double nrmse(Sample sample) {
        return sample.nrmse(model.predict(sample.batch()));
    }
}
