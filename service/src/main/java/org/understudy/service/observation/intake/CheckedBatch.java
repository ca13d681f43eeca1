package org.understudy.service.observation.intake;

import java.util.List;
import java.util.Set;

/** A batch that has been read to its end, and waits to be stored or dropped. */
public final class CheckedBatch implements AutoCloseable {
    private final RunSpool runs;
    private final Set<Long> answered;
    private final List<UploadWarnings.Warning> warnings;

    CheckedBatch(RunSpool runs, Set<Long> answered, List<UploadWarnings.Warning> warnings) {
        this.runs = runs;
        this.answered = answered;
        this.warnings = warnings;
    }

    public List<String> sentences() {
        return UploadWarnings.sentences(warnings);
    }

    RunSpool runs() {
        return runs;
    }

    Set<Long> answered() {
        return answered;
    }

    List<UploadWarnings.Warning> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        runs.close();
    }
}
