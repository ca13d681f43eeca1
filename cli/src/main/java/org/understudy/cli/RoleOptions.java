package org.understudy.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.client.FileOptions;
import org.understudy.client.model.ColumnRole;
import picocli.CommandLine.Option;

/** What the columns of a results file mean, where the service cannot tell or tells wrongly. */
final class RoleOptions {
    @Option(
            names = {"--input", "--inputs"},
            paramLabel = "COLUMN",
            description = "An input of a new study. Repeat it for each.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = {"--output", "--outputs"},
            paramLabel = "COLUMN",
            description = "An output of a new study. Repeat it for each.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = "--accept-proposal",
            description =
                    "If the file does not show which columns are outputs, take the likeliest. --dry-run shows them.")
    boolean acceptProposal;

    @Option(names = "--minimize", paramLabel = "COLUMN", description = "The objective of a new study.")
    @Nullable
    String minimize;

    @Option(names = "--maximize", paramLabel = "COLUMN", description = "The objective of a new study.")
    @Nullable
    String maximize;

    @Option(
            names = "--column",
            paramLabel = "ROLE:COLUMN",
            description = "Give a column a role: input, category, output, ignore, run, step, replication, seed, count,"
                    + " or deviation or variance of the output before it.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--failure-code", paramLabel = "VALUE", description = "A value that marks a run as failed.")
    List<String> failureCodes = new ArrayList<>();

    boolean definesStudy() {
        return !inputs.isEmpty() || !outputs.isEmpty() || minimize != null || maximize != null;
    }

    FileOptions forRuns(FileOptions reading) {
        FileOptions options = reading;
        for (String code : failureCodes) {
            options = options.failureCode(code);
        }
        for (String column : columns) {
            ColumnRole role = Arrays.stream(ColumnRole.values())
                    .filter(known -> column.startsWith(known.getValue() + ":"))
                    .findFirst()
                    .orElseThrow(() -> Failure.usage(
                            "--column is \"" + column + "\". Give a role and a column, as in ignore:notes."));
            options = options.column(role, column.substring(column.indexOf(':') + 1));
        }
        return options;
    }

    FileOptions forNewStudy(FileOptions reading) {
        if (minimize != null && maximize != null) {
            throw Failure.usage("Give either --minimize or --maximize.");
        }
        FileOptions options =
                forRuns(reading).inputs(inputs.toArray(String[]::new)).outputs(outputs.toArray(String[]::new));
        options = acceptProposal ? options.acceptProposal() : options;
        options = minimize == null ? options : options.minimize(minimize);
        return maximize == null ? options : options.maximize(maximize);
    }
}
