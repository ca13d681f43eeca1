package org.understudy.engine.internal.fit;

/** One way to fit samples: a candidate for the blend. */
public interface Learner {
    /** Told to stop, it returns what it has, which may be no regressor at all. */
    Fit fit(Samples samples, Folds folds, long seed, Pace pace);
}
