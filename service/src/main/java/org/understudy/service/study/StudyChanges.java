package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.InputDefinition;
import org.understudy.service.api.model.OutputDefinition;
import org.understudy.service.api.model.StudyChange;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** Writes a change into a definition, and refuses what the stored observations could not follow. */
final class StudyChanges {
    private StudyChanges() {}

    /** Inputs and outputs are checked here, so that a refusal names their place in the request. */
    static void apply(StudyChange change, StudyDefinition shown, Space known) {
        ifGiven(change.getDescription(), text -> shown.setDescription(text.isEmpty() ? null : text));
        ifGiven(change.getTags(), shown::setTags);
        replace(shown.getInputs(), change.getInputs(), "inputs", InputDefinition::getName, (input, place) -> {
            Input before = known.inputs().get(known.inputIndex(input.getName()));
            checkInput(before, input, place);
        });
        replace(
                shown.getOutputs(),
                change.getOutputs(),
                "outputs",
                OutputDefinition::getName,
                (output, place) -> OutputRules.output(output.getName(), output, place));
        boolean given = change.getObjective() != null || change.getObjectives() != null;
        boolean removed = Boolean.TRUE.equals(change.getRemoveObjective());
        if (given && removed) {
            throw badRequest((change.getObjective() == null ? "objectives" : "objective")
                    + " is given, but removeObjective is true. Keep one of them.");
        }
        if (given || removed) {
            shown.objective(change.getObjective()).objectives(change.getObjectives());
        }
        ifGiven(change.getConstraints(), shown::setConstraints);
        ifGiven(change.getRequirements(), shown::setRequirements);
        ifGiven(change.getTraining(), shown::setTraining);
        ifGiven(change.getCommonRandomNumbers(), shown::setCommonRandomNumbers);
    }

    private static void checkInput(Input before, InputDefinition given, String place) {
        if (!given.getType().name().equals(before.kind().name())) {
            throw badRequest(place + ".type is " + given.getType() + ", but " + Quoted.of(before.name()) + " is "
                    + Labels.lowerCase(before.kind().name()) + ". An input's type cannot change: keep it, or create"
                    + " a new study and import this one's CSV export into it.");
        }
        Set<String> levels = new HashSet<>(before.levels());
        levels.addAll(InputRules.input(before.name(), given, place).levels());
        if (levels.size() > Definitions.MAX_LEVELS) {
            throw ApiException.tooLarge(place + ".levels would make " + levels.size()
                    + " levels, counting the retired ones. Stay within " + Definitions.MAX_LEVELS + ".");
        }
    }

    private static <T> void replace(
            List<T> columns,
            @Nullable List<T> given,
            String field,
            Function<T, String> nameOf,
            BiConsumer<T, String> check) {
        List<String> names = columns.stream().map(nameOf).toList();
        Map<String, String> taken = new HashMap<>();
        Definitions.each(given, field, Math.max(Definitions.MAX_INPUTS, Definitions.MAX_OUTPUTS), (column, place) -> {
            String name = Definitions.claim(taken, nameOf.apply(column), place + ".name");
            if (!names.contains(name)) {
                throw badRequest(place + ".name is " + Quoted.of(name) + ", which is not among the study's " + field
                        + ". They cannot be added or renamed; that takes a new study. " + Names.closest(name, names));
            }
            check.accept(column, place);
            return columns.set(names.indexOf(name), column);
        });
    }

    private static <T> void ifGiven(@Nullable T value, Consumer<T> use) {
        if (value != null) {
            use.accept(value);
        }
    }
}
