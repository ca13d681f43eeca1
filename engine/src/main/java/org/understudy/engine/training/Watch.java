package org.understudy.engine.training;

/** Follows a training and may end it. Its methods are called often, from the training's thread, and must be quick. */
public interface Watch {
    /** Lets a training run to its end. */
    Watch NONE = () -> false;

    /** True makes the training return its best model so far, soon. */
    boolean shouldStop();

    /**
     * True makes it give up the model that it is finishing, which can take long in a large study. Every output that has
     * no other then gets a quick one.
     */
    default boolean isOverdue() {
        return false;
    }

    /** The share of its time limit that has passed. A training that is behind makes those quick models beforehand. */
    default double timeUsed() {
        return 0;
    }

    /** The share of the work that is done, from 0 to 1. */
    default void progress(double share) {}
}
