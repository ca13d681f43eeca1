package org.understudy.engine.internal.fit;

import java.util.List;

/** One way to fit one output's samples: a candidate for the blend. Told to stop, it returns what it has. */
public interface Learner {
    String family();

    /** What it is, for a report; may depend on what {@link #finish} found. */
    String description();

    /** Fits the points that one fold keeps. */
    Regressor fit(Samples kept, long seed, Progress progress);

    /** The regressors to average in the model, which have seen all points. Called only if it enters the blend. */
    List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress);
}
