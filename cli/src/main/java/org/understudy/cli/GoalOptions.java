package org.understudy.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.RequirementDefinition;
import org.understudy.client.model.StudyDefinition;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code create} that say what a good design is. */
final class GoalOptions {
    private static final Pattern IN_SHARE = Pattern.compile("(.+) in ([^ ]+)%");

    @Option(
            names = "--minimize",
            paramLabel = "OUTPUT",
            description =
                    "An output to make low; it needs no --output. Two to four objectives are traded against each other, and one may be an input.")
    List<String> minimize = new ArrayList<>();

    @Option(names = "--maximize", paramLabel = "OUTPUT", description = "An output to make high.")
    List<String> maximize = new ArrayList<>();

    @Option(
            names = "--quantile",
            paramLabel = "OUTPUT=SHARE",
            description =
                    "Aim at this quantile of an objective's single runs, such as wait=0.95, and not at their mean.")
    List<String> quantiles = new ArrayList<>();

    @Option(
            names = "--require",
            paramLabel = "RULE",
            description =
                    "Limits on an output's mean, 'wait<=5', 'wait>=2' or wait=2..5, or on a share of its runs, 'wait<=5 in 95%%'.")
    List<String> requirements = new ArrayList<>();

    boolean isEmpty() {
        return minimize.isEmpty() && maximize.isEmpty() && quantiles.isEmpty() && requirements.isEmpty();
    }

    /** Returns the outputs that the objectives name. */
    List<String> applyTo(StudyDefinition definition, ParseResult given) {
        List<ObjectiveDefinition> objectives = inOrder(given, definition.getInputs());
        quantiles.forEach(text -> Assignments.split("--quantile", text)
                .forEach((output, share) -> objectives.stream()
                        .filter(objective -> output.equals(objective.getOutput()))
                        .reduce((earlier, later) -> later)
                        .orElseThrow(() -> Failure.usage("--quantile names \"" + output
                                + "\", which is no objective's output. Add it with --minimize or --maximize."))
                        .quantile(Assignments.number("--quantile", output, share))));
        if (objectives.size() == 1) {
            definition.objective(objectives.get(0));
        } else if (!objectives.isEmpty()) {
            definition.objectives(objectives);
        }
        requirements.forEach(text -> definition.addRequirementsItem(requirement(text)));
        return objectives.stream()
                .map(ObjectiveDefinition::getOutput)
                .filter(Objects::nonNull)
                .toList();
    }

    private List<ObjectiveDefinition> inOrder(ParseResult given, List<InputDefinition> inputs) {
        Iterator<String> low = minimize.iterator();
        Iterator<String> high = maximize.iterator();
        List<ObjectiveDefinition> objectives = new ArrayList<>();
        for (OptionSpec option : given.matchedOptions()) {
            if (option.longestName().equals("--minimize")) {
                objectives.add(Objectives.named(low.next(), Goal.MINIMIZE, inputs));
            } else if (option.longestName().equals("--maximize")) {
                objectives.add(Objectives.named(high.next(), Goal.MAXIMIZE, inputs));
            }
        }
        return objectives;
    }

    private static RequirementDefinition requirement(String text) {
        Matcher share = IN_SHARE.matcher(text);
        boolean ofRuns = share.matches();
        Window window = Window.parse("--require", ofRuns ? share.group(1) : text);
        RequirementDefinition requirement = new RequirementDefinition()
                .output(window.output())
                .min(window.min())
                .max(window.max());
        return ofRuns
                ? requirement.share(BigDecimal.valueOf(Assignments.number("--require", "the share", share.group(2)))
                        .movePointLeft(2)
                        .doubleValue())
                : requirement;
    }
}
