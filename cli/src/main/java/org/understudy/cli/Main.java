package org.understudy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.understudy.client.UnavailableException;
import org.understudy.client.UnderstudyException;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.SuggestionStrategy;
import org.understudy.client.model.TrainingMethod;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: parses the arguments, runs one command, and turns a failure into one line and an exit code. */
@Command(
        name = "understudy",
        description = "Works with a running Understudy service, which learns a slow simulation and stands in for it.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nEnvironment:",
            "  UNDERSTUDY_URL    The service; by default http://127.0.0.1:8080",
            "  UNDERSTUDY_TOKEN  Your token; by default the local administrator's",
            "%nExit codes: 0 done, 1 failed, 2 wrong usage, 3 service out of reach,",
            "130 interrupted."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this text.")
    boolean help;

    private Main() {}

    // On Java 22 to 24 a pipe counts as a console too. At worst a log then holds a redrawn progress bar.
    @SuppressWarnings("SystemConsoleNull")
    public static void main(String[] arguments) {
        // System.out would hide a full disk or a closed pipe, and use the platform's charset for CSV and JSON.
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        Shell shell = new Shell(System.getenv(), System.in, out, err, System.console() != null);
        Interruption interruption = Interruption.ofThisThread(shell::holdsRuns);
        int exitCode;
        try {
            exitCode = run(shell, arguments);
        } finally {
            interruption.finished();
        }
        System.exit(exitCode);
    }

    static int run(Shell shell, String... arguments) {
        int exitCode = commandLine(shell).execute(withHelpAsOption(arguments));
        return shell.out.checkError() && exitCode == 0 ? report(shell, Failure.outputClosed()) : exitCode;
    }

    static CommandLine commandLine(Shell shell) {
        return new CommandLine(new Main())
                .addSubcommand(new CreateCommand(shell))
                .addSubcommand(new ImportCommand(shell))
                .addSubcommand(new TrainCommand(shell))
                .addSubcommand(new PredictCommand(shell))
                .addSubcommand(new OptimizeCommand(shell))
                .addSubcommand(new BestCommand(shell))
                .addSubcommand(new FrontCommand(shell))
                .addSubcommand(new DistributionCommand(shell))
                .addSubcommand(new SelectCommand(shell))
                .addSubcommand(new SolveCommand(shell))
                .addSubcommand(new SuspectsCommand(shell))
                .addSubcommand(new WithdrawCommand(shell))
                .addSubcommand(new ExportCommand(shell))
                .addSubcommand(new ListCommand(shell))
                .registerConverter(Duration.class, Converters::duration)
                .registerConverter(InputDefinition.class, Converters::input)
                .registerConverter(TrainingMethod.class, text -> Converters.choice(TrainingMethod.values(), text))
                .registerConverter(
                        SuggestionStrategy.class, text -> Converters.choice(SuggestionStrategy.values(), text))
                .registerConverter(IntervalOf.class, text -> Converters.choice(IntervalOf.values(), text))
                .setCaseInsensitiveEnumValuesAllowed(true)
                // A simulator's own arguments may start with @.
                .setExpandAtFiles(false)
                .setOut(shell.out)
                .setErr(shell.err)
                .setParameterExceptionHandler((failure, given) -> report(shell, misuse(failure)))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(shell, explain(failure)));
    }

    private static String[] withHelpAsOption(String[] arguments) {
        if (arguments.length > 0 && !arguments[0].equals("help")) {
            return arguments;
        }
        return arguments.length < 2 ? new String[] {"--help"} : new String[] {arguments[1], "--help"};
    }

    private static Failure misuse(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        if (command.getParent() == null && failure instanceof UnmatchedArgumentException unmatched) {
            return Failure.usage(
                    "There is no command \"" + unmatched.getUnmatched().get(0) + "\". See: understudy help");
        }
        return Failure.usage(String.valueOf(failure.getMessage()).replaceFirst("\\.$", "") + ". See: "
                + command.getCommandSpec().qualifiedName() + " --help");
    }

    private static Failure explain(Exception failure) throws Exception {
        if (failure instanceof Failure known) {
            return known;
        }
        if (Thread.currentThread().isInterrupted()) {
            return new Failure(Failure.INTERRUPTED, "Interrupted.");
        }
        if (failure instanceof UnderstudyException) {
            int exitCode = failure instanceof UnavailableException ? Failure.UNAVAILABLE : Failure.FAILED;
            return new Failure(exitCode, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof UncheckedIOException io) {
            return Failure.of(String.valueOf(io.getMessage()));
        }
        throw failure;
    }

    private static int report(Shell shell, Failure failure) {
        shell.note("understudy: " + failure.getMessage());
        return failure.exitCode;
    }
}
