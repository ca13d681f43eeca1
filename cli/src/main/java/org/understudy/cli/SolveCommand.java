package org.understudy.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.NarrowedInput;
import org.understudy.client.model.SolveReply;
import org.understudy.client.model.SolvedDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = {
            "Find inputs whose expected outputs hit targets.",
            "It asks the model and makes no run; optimize --target makes those that narrow the answer."
        },
        sortOptions = false,
        footer = {"%nExample:", "  understudy solve -s shop --target cost=55..57 --fixed lathes=4"})
final class SolveCommand extends StudyCommand {
    @Mixin
    TargetOptions targets = new TargetOptions();

    @Option(names = "--count", paramLabel = "N", description = "The most designs; 10 by default.")
    @Nullable
    Integer count;

    @Mixin
    ModelOption model = new ModelOption();

    @Option(names = "--json", description = "Print the answer as JSON.")
    boolean json;

    SolveCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        if (targets.windows.isEmpty()) {
            throw Failure.usage("Give at least one --target, like wait=4..5. See: understudy solve --help");
        }
        Study study = open();
        print(shell, study.solve(targets.request(study.details()).count(count).model(model.reference)), json);
    }

    static void print(Shell shell, SolveReply reply, boolean json) {
        if (json) {
            shell.resultAsJson(reply);
            return;
        }
        Table table = new Table();
        for (SolvedDesign design : reply.getDesigns()) {
            Table.Row row = new Table.Row().inputs(design.getInputs());
            design.getOutputs().forEach((output, estimate) -> row.cell(output, Text.estimate(estimate)));
            table.add(row.cell("CHANCE", Text.chance(design.getChance()))
                    .cell("", Text.doubt(design.getExtrapolated(), design.getUnsupported())));
        }
        if (!reply.getFound()) {
            shell.result("Not found. The nearest:");
        }
        table.print(shell);
        reply.getPlausible().forEach((input, range) -> shell.result("Plausible: " + input + " " + plausible(range)));
        shell.result(reply.getAdvice());
        shell.warnOfUnseen(reply.getModelVersion(), reply.getUnseenObservations());
    }

    private static String plausible(NarrowedInput range) {
        Double min = range.getMin();
        Double max = range.getMax();
        if (min == null || max == null) {
            return String.join(", ", Objects.requireNonNullElse(range.getLevels(), List.of()));
        }
        return Text.rounded(min) + (min < max ? " to " + Text.rounded(max) : "");
    }
}
