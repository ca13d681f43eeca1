package org.understudy.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Study;
import org.understudy.client.model.DistributionReply;
import org.understudy.client.model.DistributionRequest;
import org.understudy.client.model.PointDistribution;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "distribution",
        description = "Show how single runs scatter: their quantiles, and their chances of exceeding limits.",
        sortOptions = false,
        footer = {"%nExample:", "  understudy distribution -s shop --point lathes=4,speed=1.5 --above 60"})
final class DistributionCommand extends StudyCommand {
    private static final List<Double> USUAL_QUANTILES = List.of(0.05, 0.5, 0.95);

    @Option(
            names = "--point",
            required = true,
            paramLabel = "POINT",
            description = "Every input, as NAME=VALUE,NAME=VALUE. Repeat it for each point.")
    List<String> points = new ArrayList<>();

    @Option(names = "--output", paramLabel = "NAME", description = "The output, if the study has several.")
    @Nullable
    String output;

    @Option(
            names = "--quantile",
            paramLabel = "SHARE",
            description = "A quantile to show. Repeat it for each; without it or --above, 0.05, 0.5 and 0.95.")
    List<Double> quantiles = new ArrayList<>();

    @Option(
            names = "--above",
            paramLabel = "LIMIT",
            description = "Show the chance that a run gives more. Repeat it for each.")
    List<Double> limits = new ArrayList<>();

    @Mixin
    ModelOption model = new ModelOption();

    @Option(names = "--json", description = "Print the distributions as JSON.")
    boolean json;

    DistributionCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        Study study = open();
        StudyDetails details = study.details();
        List<Map<String, Object>> inputs = points.stream()
                .map(text -> Assignments.point("--point", text, details))
                .toList();
        List<Double> shares = quantiles.isEmpty() && limits.isEmpty() ? USUAL_QUANTILES : quantiles;
        DistributionReply reply = study.distribution(new DistributionRequest()
                .points(inputs)
                .output(output)
                .model(model.reference)
                .quantiles(shares.isEmpty() ? null : shares)
                .above(limits.isEmpty() ? null : limits));
        if (json) {
            shell.resultAsJson(reply);
            return;
        }
        Table table = new Table();
        for (int at = 0; at < inputs.size(); at++) {
            // In one order, however each point was written.
            table.add(row(
                    inOrder(inputs.get(at), details),
                    shares,
                    reply.getDistributions().get(at)));
        }
        table.print(shell);
        if (reply.getAssumption() != null) {
            shell.result(reply.getAssumption());
        }
        reply.getWarnings().forEach(warning -> shell.note("Warning: " + warning));
        shell.warnOfUnseen(reply.getModelVersion(), reply.getUnseenObservations());
    }

    private Table.Row row(Map<String, Object> point, List<Double> shares, PointDistribution runs) {
        Table.Row row = new Table.Row().inputs(point).cell("MEAN", Text.rounded(runs.getMean()));
        for (int at = 0; at < shares.size(); at++) {
            row.cell(
                    Text.percent(shares.get(at)) + " UNDER",
                    Text.rounded(runs.getQuantiles().get(at)));
        }
        for (int at = 0; at < limits.size(); at++) {
            row.cell(
                    "ABOVE " + Text.exact(limits.get(at)),
                    Text.chance(runs.getAbove().get(at)));
        }
        return row.cell("", Text.doubt(runs.getExtrapolated(), runs.getUnsupported()));
    }

    private static Map<String, Object> inOrder(Map<String, Object> point, StudyDetails study) {
        Map<String, Object> ordered = new LinkedHashMap<>();
        study.getInputs().forEach(input -> ordered.put(input.getName(), point.getOrDefault(input.getName(), "")));
        return ordered;
    }
}
