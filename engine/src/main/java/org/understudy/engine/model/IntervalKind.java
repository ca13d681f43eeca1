package org.understudy.engine.model;

/** What an interval bounds. */
public enum IntervalKind {
    /** The true expected output. */
    MEAN,
    /** The average of some future runs. */
    RUNS,
    /** Kilmer's interval, {@code mean ± t(r - 1) sqrt(variance / r)} for r runs, which leaves out the model's error. */
    STUDENT_T
}
