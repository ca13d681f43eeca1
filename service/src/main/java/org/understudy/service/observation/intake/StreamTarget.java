package org.understudy.service.observation.intake;

import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** The study that a stream writes to. While the stream is open it may be edited, or closed to the sender. */
final class StreamTarget {
    private final Studies studies;
    private final Study atStart;
    private final Runnable allowed;

    /** On the request's thread. */
    StreamTarget(Studies studies, Study study) {
        this.studies = studies;
        atStart = study;
        allowed = studies.recheck(study, Role.CONTRIBUTOR);
    }

    /** As it is defined now, from memory. */
    Study study() {
        return studies.find(atStart.id()).orElseThrow(() -> Studies.missing(atStart.name()));
    }

    void checkAllowed() {
        allowed.run();
    }
}
