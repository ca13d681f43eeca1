package org.understudy.service.observation.intake;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.observation.Run;

/** A batch in some format, read a run at a time. Bad input is refused with a problem that names its place. */
public interface RunSource {
    /** The next checked run, or null at the end. */
    @Nullable
    Run next();

    /** Where the last run stood, in the sender's terms. */
    String place();

    /** What the sender should know about how the body was read. Complete after the last run. */
    default List<String> notes() {
        return List.of();
    }
}
