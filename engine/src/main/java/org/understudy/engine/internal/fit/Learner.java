package org.understudy.engine.internal.fit;

import java.util.List;

/** One way to fit one output's samples: a candidate for the blend. Told to stop, it returns what it has. */
public interface Learner {
    /** One training of a regressor. */
    interface Training {
        Regressor run(Samples samples, long seed, Progress progress);
    }

    /** One that trains afresh for each fold and for the model. If time is up, the model is the first fold's, updated. */
    static Learner of(String family, String description, Training training) {
        return new Learner() {
            @Override
            public String family() {
                return family;
            }

            @Override
            public String description() {
                return description;
            }

            @Override
            public Regressor fit(Samples kept, long seed, Progress progress) {
                return training.run(kept, seed, progress);
            }

            @Override
            public List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress) {
                Regressor fit = training.run(all, seed, progress);
                return List.of(progress.shouldStop() ? foldFits.get(0).updated(all, seed, progress) : fit);
            }
        };
    }

    String family();

    /** What it is, for a report; may depend on what {@link #finish} found. */
    String description();

    /** Fits the points that one fold keeps. */
    Regressor fit(Samples kept, long seed, Progress progress);

    /** The regressors to average in the model, which have seen all points. Called only if it enters the blend. */
    List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress);
}
