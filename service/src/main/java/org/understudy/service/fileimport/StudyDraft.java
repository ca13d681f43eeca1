package org.understudy.service.fileimport;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.api.model.Goal;
import org.understudy.service.api.model.InputDefinition;
import org.understudy.service.api.model.InputType;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.OutputDefinition;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.fileimport.roles.CallerRoles;
import org.understudy.service.fileimport.roles.ColumnFacts;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.fileimport.roles.NewStudy;
import org.understudy.service.fileimport.roles.Roles;
import org.understudy.service.fileimport.roles.TableProfile;
import org.understudy.service.problem.ApiException;

/** The definition that a file's roles and values imply. */
final class StudyDraft {
    private StudyDraft() {}

    static StudyDefinition define(NewStudy wanted, Roles roles, TableProfile profile) {
        List<InputDefinition> inputs = Arrays.stream(roles.inputs())
                .mapToObj(column -> input(column, roles, profile))
                .toList();
        List<OutputDefinition> outputs = Arrays.stream(roles.outputs())
                .mapToObj(column -> new OutputDefinition(roles.name(column))
                        .unit(roles.columns().get(column).unit()))
                .toList();
        return new StudyDefinition(wanted.name(), inputs, outputs).objective(objective(wanted, roles));
    }

    /** A seed or replication that is no whole number stays bookkeeping, but is not stored. */
    static ColumnMap map(Roles roles, TableProfile profile) {
        return new ColumnMap(
                ColumnMap.list(roles.inputs()),
                ColumnMap.list(roles.outputs()),
                Arrays.stream(roles.outputs()).mapToObj(roles::spreadOf).toList(),
                ColumnMap.first(roles, ColumnRole.FAILED, column -> true),
                ColumnMap.first(
                        roles, ColumnRole.SEED, column -> profile.of(column).isWholeWithin(-0x1p63, 0x1p63)),
                ColumnMap.first(
                        roles,
                        ColumnRole.REPLICATION,
                        column -> profile.of(column).isWholeWithin(0, Integer.MAX_VALUE)),
                ColumnMap.first(roles, ColumnRole.COUNT, column -> true),
                ColumnMatch.ABSENT);
    }

    private static InputDefinition input(int column, Roles roles, TableProfile profile) {
        InputType type = profile.typeOf(column, roles);
        ColumnFacts facts = profile.of(column);
        InputDefinition input = new InputDefinition(roles.name(column), type)
                .unit(roles.columns().get(column).unit());
        return type == InputType.CATEGORICAL
                ? input.levels(facts.levels())
                : input.min(facts.min()).max(facts.max());
    }

    private static @Nullable ObjectiveDefinition objective(NewStudy wanted, Roles roles) {
        if (wanted.minimize() != null && wanted.maximize() != null) {
            throw ApiException.badRequest("There are both minimize and maximize. Give one of them.");
        }
        String output = wanted.minimize() != null ? wanted.minimize() : wanted.maximize();
        return output == null
                ? null
                : new ObjectiveDefinition()
                        .output(roles.name(CallerRoles.require(roles, "The objective", output)))
                        .goal(wanted.minimize() != null ? Goal.MINIMIZE : Goal.MAXIMIZE);
    }
}
