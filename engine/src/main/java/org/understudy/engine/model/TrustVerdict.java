package org.understudy.engine.model;

/** How far an output's model can be relied on. */
public enum TrustVerdict {
    /** No check found a reason for doubt. */
    USABLE,
    /** Use it as its warning says. */
    CAUTION,
    /** It has seen too few points, or predicts unseen ones too poorly. */
    UNRELIABLE
}
