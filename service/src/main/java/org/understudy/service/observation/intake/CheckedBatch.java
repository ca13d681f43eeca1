package org.understudy.service.observation.intake;

import java.util.List;
import java.util.Map;

/** A batch that has been read to its end, and waits to be stored or dropped. */
public final class CheckedBatch implements AutoCloseable {
    private final RunSpool runs;
    private final Map<Long, Integer> completedSuggestions;
    private final List<UploadWarnings.Warning> warnings;

    CheckedBatch(RunSpool runs, Map<Long, Integer> completedSuggestions, List<UploadWarnings.Warning> warnings) {
        this.runs = runs;
        this.completedSuggestions = completedSuggestions;
        this.warnings = warnings;
    }

    public List<String> warningMessages() {
        return UploadWarnings.sentences(warnings);
    }

    RunSpool runs() {
        return runs;
    }

    Map<Long, Integer> completedSuggestions() {
        return completedSuggestions;
    }

    List<UploadWarnings.Warning> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        runs.close();
    }
}
