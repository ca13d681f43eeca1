package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.Withdrawal;
import org.understudy.client.model.WithdrawalRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "withdraw",
        description = "Take observations out of use, or restore them. Nothing is deleted.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  understudy withdraw -s shop --failed --reason \"a typo in the script\"",
            "  understudy withdraw -s shop 12 98 200-450",
            "  understudy withdraw -s shop --restore 4"
        })
final class WithdrawCommand extends StudyCommand {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})(?:-(\\d{1,18}))?");

    @Parameters(paramLabel = "NUMBERS", split = ",", description = "Observations, such as 12 or 200-450.")
    List<String> numbers = new ArrayList<>();

    @Option(names = "--failed", description = "Every run that failed, or has a value that means failure.")
    boolean failed;

    @Option(names = "--upload", paramLabel = "ID", description = "Every observation of one upload.")
    @Nullable
    Long upload;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the record.")
    @Nullable
    String reason;

    @Option(names = "--restore", paramLabel = "ID", description = "Undo the withdrawal with this id.")
    @Nullable
    Long restore;

    WithdrawCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        if (Stream.of(failed || !numbers.isEmpty(), upload != null, restore != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw Failure.usage("Give numbers or --failed, or else one of --upload and --restore.");
        }
        if (restore == null) {
            withdraw();
            return;
        }
        if (reason != null) {
            throw Failure.usage("--restore takes no --reason.");
        }
        open().restore(restore);
        shell.result("Withdrawal " + restore + " is undone.");
    }

    private void withdraw() {
        List<NumberRange> ranges =
                new ArrayList<>(numbers.stream().map(WithdrawCommand::range).toList());
        Study study = open();
        if (failed) {
            ranges.addAll(study.failedRuns());
        }
        if (upload == null && ranges.isEmpty()) {
            shell.result("No failed run is in use.");
            return;
        }
        Withdrawal made = study.withdraw(new WithdrawalRequest()
                .upload(upload)
                .ranges(upload == null ? ranges : null)
                .reason(reason));
        shell.result("Withdrew " + Text.count(made.getCount(), "observation") + ". To undo it, use --restore "
                + made.getId());
    }

    private static NumberRange range(String text) {
        Matcher parts = RANGE.matcher(text.strip());
        if (!parts.matches()) {
            throw Failure.usage("\"" + text + "\" is not a number or a range. Give one like 12 or 200-450.");
        }
        return new NumberRange()
                .first(Long.valueOf(parts.group(1)))
                .last(Long.valueOf(parts.group(parts.group(2) == null ? 1 : 2)));
    }
}
