package org.understudy.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.Goal;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "select",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Find the best of some candidates, with a guarantee.",
            "It runs a program as optimize does, and drops each candidate as soon as the runs allow."
        },
        footer = {
            "%nExample:",
            "  understudy select -s shop --indifference 0.5 --budget 200 \\",
            "    -- ./shop \"{lathes}\" \"{seed}\""
        })
final class SelectCommand extends StudyCommand {
    @Option(
            names = "--candidate",
            paramLabel = "POINT",
            description = "Every input, as NAME=VALUE,NAME=VALUE. Repeat it for each; by default the search's leaders.")
    List<String> points = new ArrayList<>();

    @Option(
            names = "--candidates",
            paramLabel = "FILE",
            description = "A JSON list of points, or what front --json or solve --json printed.")
    @Nullable
    Path file;

    @Mixin
    SelectionOptions guarantee = new SelectionOptions();

    @Option(
            names = "--minimize",
            paramLabel = "OBJECTIVE",
            description = "In place of the study's objective, an output or a sum such as wait=1,staff=2.")
    @Nullable
    String minimize;

    @Option(names = "--maximize", paramLabel = "OBJECTIVE", description = "The same, to make high.")
    @Nullable
    String maximize;

    @Option(names = "--budget", paramLabel = "RUNS", description = "The most runs to make now, counting failed ones.")
    @Nullable
    Integer budget;

    @Mixin
    ProgramRuns runs = new ProgramRuns();

    @Option(names = "--resume", paramLabel = "ID", description = "Go on with a selection.")
    @Nullable
    Long resume;

    @Option(names = "--show", paramLabel = "ID", description = "Only show who is still in, or who won.")
    @Nullable
    Long show;

    @Option(names = "--cancel", paramLabel = "ID", description = "End a selection without a winner.")
    @Nullable
    Long cancel;

    @Option(names = "--json", description = "Print the selection as JSON.")
    boolean json;

    @Parameters(paramLabel = "COMMAND", description = "The program and its arguments, as for optimize.")
    List<String> command = new ArrayList<>();

    SelectCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        boolean defines =
                !guarantee.isEmpty() || !points.isEmpty() || file != null || minimize != null || maximize != null;
        if (Stream.of(defines, resume != null, show != null, cancel != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw Failure.usage(
                    "Either start a selection with --indifference, or give one of --resume, --show and --cancel.");
        }
        SelectionTable.print(
                shell,
                show != null
                        ? open().selections().get(show)
                        : cancel != null ? open().selections().cancel(cancel) : simulate(),
                json);
    }

    static long start(Shell shell, Study study, SelectionRequest request) {
        Selection started = study.selections().start(request);
        shell.note("Started selection " + started.getId() + " among " + started.getCandidateCount() + " candidates.");
        return started.getId();
    }

    static Selection run(
            Shell shell, StudyDetails details, ProgramRuns runs, List<String> command, int budget, long id) {
        runs.make(shell, details, command, budget, new SuggestionRequest().selection(id), SelectionTable.howToGoOn(id));
        return runs.patient(shell, details).selections().get(id);
    }

    private Selection simulate() {
        if (budget == null || command.isEmpty()) {
            throw Failure.usage("Give the most runs to make with --budget, and the program after --.");
        }
        int mostRuns = budget;
        runs.check(mostRuns);
        if (resume == null) {
            guarantee.check();
        }
        if (minimize != null && maximize != null) {
            throw Failure.usage("Give either --minimize or --maximize.");
        }
        Study study = open();
        StudyDetails details = study.details();
        return run(
                shell,
                details,
                runs,
                command,
                mostRuns,
                resume == null ? start(shell, study, request(details)) : resume);
    }

    private SelectionRequest request(StudyDetails study) {
        List<Map<String, Object>> candidates = new ArrayList<>(file == null ? List.of() : read(file));
        points.forEach(text -> candidates.add(Assignments.point("--candidate", text, study)));
        SelectionRequest request = guarantee.request(candidates);
        if (minimize != null) {
            request.objective(Objectives.parse(minimize, Goal.MINIMIZE, study));
        } else if (maximize != null) {
            request.objective(Objectives.parse(maximize, Goal.MAXIMIZE, study));
        } else if (Objectives.of(study).size() != 1) {
            throw Failure.usage("A selection compares by one objective, and the study has "
                    + Objectives.of(study).size() + ". Give it one with --minimize or --maximize.");
        }
        return request;
    }

    private static List<Map<String, Object>> read(Path source) {
        JsonNode tree = DefinitionFile.tree(source);
        List<JsonNode> listed = new ArrayList<>();
        if (tree.isArray()) {
            tree.forEach(listed::add);
        } else {
            tree.path("designs").forEach(design -> listed.add(design.path("inputs")));
        }
        if (listed.isEmpty() || !listed.stream().allMatch(JsonNode::isObject)) {
            throw Failure.of(source + " holds no list of points. Give one like [{\"lathes\": 4}, {\"lathes\": 5}].");
        }
        return Shell.JSON.convertValue(listed, new TypeReference<List<Map<String, Object>>>() {});
    }
}
