package org.understudy.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which model a command asks. */
final class ModelOption {

    @Option(
            names = "--model",
            paramLabel = "VERSION",
            description = "A version or an alias; by default the one being served.")
    @Nullable
    String reference;
}
