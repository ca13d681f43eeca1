package org.understudy.service.observation;

import java.util.List;
import java.util.Set;

/** A batch that has been read to its end, and waits to be stored or dropped. */
public final class CheckedBatch implements AutoCloseable {
    private final Spool runs;
    private final Set<Long> answered;
    private final List<Warnings.Warning> warnings;

    CheckedBatch(Spool runs, Set<Long> answered, List<Warnings.Warning> warnings) {
        this.runs = runs;
        this.answered = answered;
        this.warnings = warnings;
    }

    public List<String> sentences() {
        return Warnings.sentences(warnings);
    }

    Spool runs() {
        return runs;
    }

    Set<Long> answered() {
        return answered;
    }

    List<Warnings.Warning> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        runs.close();
    }
}
