package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.api.model.InputType;
import org.understudy.service.layout.Layouts;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.table.Cells;
import org.understudy.service.table.ColumnHint;

/** Decides the roles in a file that is to define a study: by the caller, then the layout, then the evidence. */
public final class RoleInference {
    private static final int MAX_COLUMNS_LISTED = 40; // Keeps a message readable.

    private static final String PROPOSED = "You accepted the proposal.";

    private final ResultsFile file;
    private final Roles roles;
    private final TableProfile profile;

    private RoleInference(ResultsFile file) {
        this.file = file;
        roles = file.roles();
        profile = new TableProfile(file);
    }

    /** Leaves every column with a role, or a question that says what is open. */
    public static TableProfile apply(ResultsFile file, NewStudy wanted) {
        Roles roles = file.roles();
        CallerRoles.applyColumns(roles, file.options().columns());
        CallerRoles.applyList(roles, "inputs", wanted.inputs(), ColumnRole.INPUT);
        CallerRoles.applyList(roles, "outputs", wanted.outputs(), ColumnRole.OUTPUT);
        for (String goal : Stream.of(wanted.minimize(), wanted.maximize())
                .filter(Objects::nonNull)
                .toList()) {
            CallerRoles.applyList(roles, "The objective", List.of(goal), ColumnRole.OUTPUT);
        }
        CallerRoles.pairSpreads(roles, true);
        // A column without results must not pass for an empty or constant one, so this comes before the evidence.
        boolean allNamed = !wanted.inputs().isEmpty() && !wanted.outputs().isEmpty();
        file.requireCalculated(column -> roles.of(column) != ColumnRole.IGNORE && !(allNamed && roles.isOpen(column)));
        BookkeepingColumns.applyHints(roles, file.table().layout());
        file.keepLastSteps();
        file.detectNumbers(column -> roles.of(column) != ColumnRole.IGNORE && roles.of(column) != ColumnRole.CATEGORY);
        RoleInference inference = new RoleInference(file);
        inference.decide(wanted);
        file.requireCalculated(column -> roles.of(column) != ColumnRole.IGNORE);
        return inference.profile;
    }

    private void decide(NewStudy wanted) {
        boolean inputsListed = !wanted.inputs().isEmpty();
        boolean outputsListed = !wanted.outputs().isEmpty();
        if (profile.rows() == 0) {
            throw ApiException.badRequest("The file has a header but no runs. Send a row for each run.");
        }
        BookkeepingColumns.infer(file, profile);
        followLayout(inputsListed, outputsListed);
        dropUnusable();
        if (!inputsListed || !outputsListed) {
            RowCounters.infer(roles, profile);
        }
        SummaryColumns.infer(roles, profile, !outputsListed && !inputsListed);
        if (inputsListed && outputsListed) {
            giveRest(ColumnRole.IGNORE, "It is in neither inputs nor outputs.");
        } else if (inputsListed) {
            giveRest(ColumnRole.OUTPUT, "It is not among the inputs.");
        } else if (outputsListed) {
            warnOfOtherResults();
            giveRest(ColumnRole.INPUT, "It is not among the outputs.");
        } else if (roles.open().length > 0) {
            splitRest();
        }
        if (wanted.acceptProposal() && roles.open().length > 0) {
            acceptProposal();
        }
        RowCounters.warnOfInputs(roles, profile);
        settleTypes();
        askWhatIsOpen();
    }

    private void followLayout(boolean inputsListed, boolean outputsListed) {
        String layout = "In this layout (" + file.table().layout() + ") it is ";
        for (int column : roles.open()) {
            if (roles.hint(column) == ColumnHint.OUTPUT) {
                roles.set(
                        column,
                        outputsListed ? ColumnRole.IGNORE : ColumnRole.OUTPUT,
                        layout + (outputsListed ? "a result, but it is not among the outputs." : "a result."));
            } else if (roles.hint(column) == ColumnHint.INPUT && inputsListed) {
                leaveOut(column, layout + "an input, but it is not among the inputs.");
            } else if (roles.hint(column) == ColumnHint.INPUT) {
                roles.set(column, ColumnRole.INPUT, layout + "an input.");
            }
        }
    }

    private void dropUnusable() {
        for (int column : roles.open()) {
            ColumnFacts facts = profile.of(column);
            String why = whyUnusable(roles.name(column), facts);
            if (why != null) {
                leaveOut(column, why);
            }
        }
    }

    private static @Nullable String whyUnusable(String name, ColumnFacts facts) {
        if (facts.isEmpty()) {
            return "It is empty.";
        }
        if (facts.isTicked() && !ColumnNames.saysOutput(name) && !ColumnNames.suggestsResult(name)) {
            return "It marks some rows and is empty in the others.";
        }
        if (facts.isNumeric()) {
            return null;
        }
        return ColumnNames.suggestsRemarks(name) ? "It is named like remarks on the runs." : facts.whyNoCategory(false);
    }

    /** Naming some of the results makes inputs of the others, and a model that is asked for them is of no use. */
    private void warnOfOtherResults() {
        int[] open = roles.open();
        if (open.length < 2) {
            return;
        }
        int firstOutput = roles.outputs()[0];
        int[] doubtful = IntStream.concat(
                        Arrays.stream(new SplitProposal(roles, profile).clearOutputs()),
                        Arrays.stream(open).filter(column -> open[0] < firstOutput && column > firstOutput))
                .filter(column -> profile.of(column).varies() && !ColumnNames.saysInput(roles.name(column)))
                .distinct()
                .sorted()
                .toArray();
        if (doubtful.length > 0) {
            roles.warn("Taken for inputs, though their place or their values suggest results or notes: "
                    + roles.listed(doubtful)
                    + ". If you did not set them, add them to outputs, or leave them out, as in column=ignore:"
                    + roles.name(doubtful[0]) + ".");
        }
    }

    private void acceptProposal() {
        int[] outputs = new SplitProposal(roles, profile).outputs();
        if (outputs.length > 0) {
            Arrays.stream(outputs).forEach(column -> roles.set(column, ColumnRole.OUTPUT, PROPOSED));
            giveRest(ColumnRole.INPUT, PROPOSED);
            roles.warn("Taken for outputs, as proposed: " + roles.listed(outputs)
                    + ". If that is wrong, name the outputs with outputs.");
        }
    }

    private void splitRest() {
        int[] outputs = roles.outputs();
        if (OutputEvidence.byNames(roles)) {
            return;
        }
        int lastOpen = roles.open()[roles.open().length - 1];
        if (outputs.length > 0 && lastOpen < outputs[0] && !roles.isByCaller(outputs[0])) {
            giveRest(ColumnRole.INPUT, "It comes before the outputs.");
        } else if (!OutputEvidence.byDesign(file, profile) && outputs.length > 0) {
            roles.warn("Taken for inputs, since they are not named as outputs: " + roles.listed(roles.open())
                    + ". If some are results, list them all in outputs.");
            giveRest(ColumnRole.INPUT, "It is not among the outputs.");
        }
    }

    private void giveRest(ColumnRole role, String reason) {
        for (int column : roles.open()) {
            roles.set(column, role, reason);
        }
    }

    private void settleTypes() {
        Set<String> names = new HashSet<>();
        for (int column : IntStream.concat(Arrays.stream(roles.inputs()), Arrays.stream(roles.outputs()))
                .toArray()) {
            ColumnFacts facts = profile.of(column);
            boolean output = roles.of(column) == ColumnRole.OUTPUT;
            boolean category = !output && profile.typeOf(column, roles) == InputType.CATEGORICAL;
            String why = category ? facts.whyNoCategory(true) : null;
            if (facts.isEmpty()) {
                why = output && roles.isByCaller(column) ? null : "It is empty.";
            } else if (output && !facts.isNumeric() && !facts.isBoolean()) {
                why = "It holds text or lists, and an output must be a number.";
            }
            if (why != null && roles.isByCaller(column)) {
                roles.ask(ApiException.unprocessable("The column " + roles.listed(column) + " cannot be an "
                        + (output ? "output" : "input") + ". " + why + " Leave it out, or correct the file."));
            } else if (why != null) {
                leaveOut(column, why);
            } else if (!names.add(roles.name(column))) {
                if (roles.hint(column) == ColumnHint.UNKNOWN) {
                    throw ColumnMatch.twice(roles.name(column));
                }
                leaveOut(column, "An earlier column has the same name.");
            } else if (!output && !facts.varies() && roles.of(column) == ColumnRole.INPUT) {
                roles.set(column, ColumnRole.CONSTANT, "An input with the same value in every run.");
            } else if (category) {
                warnOfLevels(column, facts);
            }
        }
    }

    private void warnOfLevels(int column, ColumnFacts facts) {
        if (facts.missing() > 0) {
            roles.warn("The column " + roles.listed(column) + " has cells such as NA, which were read as a level.");
        }
        List<String> alike = facts.levels().stream()
                .collect(Collectors.groupingBy(Cells::key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(spellings -> spellings.size() > 1)
                .flatMap(List::stream)
                .toList();
        if (!alike.isEmpty()) {
            roles.warn("The column " + roles.listed(column) + " has levels that look alike, and were kept apart: "
                    + Names.listed(alike, Roles.MAX_LISTED) + ". If they are one, spell them alike.");
        }
    }

    private void leaveOut(int column, String why) {
        roles.set(column, ColumnRole.IGNORE, why);
        if (profile.of(column).varies() || profile.of(column).isPartlyFilled()) {
            roles.warn("The column " + roles.listed(column) + " was left out. " + why);
        }
    }

    private void askForOutputs(int[] open) {
        int[] outputs = new SplitProposal(roles, profile).outputs();
        String question =
                "The file does not show which columns are outputs. Name them with outputs, once for each; the others become inputs.";
        if (outputs.length > 0) {
            Arrays.stream(open).forEach(column -> roles.propose(column, ColumnRole.INPUT));
            Arrays.stream(outputs).forEach(column -> roles.propose(column, ColumnRole.OUTPUT));
            question += " The likeliest are "
                    + roles.names(outputs).stream()
                            .limit(MAX_COLUMNS_LISTED)
                            .map(name -> "outputs=" + name)
                            .collect(Collectors.joining("&"))
                    + (outputs.length > MAX_COLUMNS_LISTED
                            ? " and " + (outputs.length - MAX_COLUMNS_LISTED) + " more"
                            : "")
                    + ". To take those, add acceptProposal=true (on the command line, --accept-proposal).";
        }
        roles.ask(ApiException.unprocessable(
                question + " The columns are " + Names.listed(roles.names(open), MAX_COLUMNS_LISTED) + "."));
    }

    private void askWhatIsOpen() {
        int[] open = roles.open();
        if (roles.inputs().length == 0 && open.length + Math.min(1, roles.outputs().length) <= 1) {
            int[] bookkeeping = roles.having(ColumnRole.RUN, ColumnRole.STEP, ColumnRole.REPLICATION, ColumnRole.SEED);
            roles.ask(ApiException.unprocessable(
                    "The file has no inputs: no column says what was varied between the runs. "
                            + Layouts.adviceWithoutInputs(file.table())
                            + (bookkeeping.length == 0
                                    ? ""
                                    : " Taken for bookkeeping: " + roles.listed(bookkeeping) + ".")
                            + " If a column is an input after all, name it in inputs."));
        } else if (open.length > 0) {
            askForOutputs(open);
        } else if (roles.outputs().length == 0) {
            roles.ask(ApiException.unprocessable(
                    "The file has no outputs: no column of numbers is left beside the inputs "
                            + roles.listed(roles.inputs()) + ". Name the results with outputs, or export them too."));
        }
        SummaryColumns.requireCount(roles);
    }
}
