package org.understudy.cli;

import org.understudy.client.Study;
import picocli.CommandLine.Option;

/** A command on one existing study. */
abstract class StudyCommand implements Runnable {
    final Shell shell;

    @Option(
            names = {"-s", "--study"},
            required = true,
            paramLabel = "NAME",
            description = "The study.")
    String name = "";

    StudyCommand(Shell shell) {
        this.shell = shell;
    }

    Study open() {
        return shell.connect().open(name);
    }
}
