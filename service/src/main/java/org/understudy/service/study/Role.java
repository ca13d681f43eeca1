package org.understudy.service.study;

import org.understudy.service.access.Caller;

/** What a caller must be to a study. Each role includes those before it. */
public enum Role {
    READER,
    CONTRIBUTOR,
    OWNER;

    /** The administrator holds every role in every study, and nobody else holds any. */
    boolean isHeldBy(Caller caller) {
        return caller.administrator();
    }
}
