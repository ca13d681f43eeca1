package org.understudy.engine.training;

/** Follows a training and may end it. Its methods are called often, from the training's thread, and must be quick. */
public interface Watch {
    /** Lets a training run to its end. */
    Watch NONE = () -> false;

    /** True makes the training return its best model so far, soon. */
    boolean shouldStop();

    /** The share of the work that is done, from 0 to 1. */
    default void progress(double share) {}
}
