package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.understudy.service.api.model.ColumnRole;

/** The column of each part of a run, or {@link ColumnMatch#ABSENT}. Inputs and outputs are in the study's order. */
public record ColumnMap(
        List<Integer> inputs,
        List<Integer> outputs,
        List<Integer> spreads,
        int failed,
        int seed,
        int replication,
        int count,
        int suggestion) {

    public static List<Integer> list(int[] columns) {
        return Arrays.stream(columns).boxed().toList();
    }

    public static int first(Roles roles, ColumnRole role, IntPredicate usable) {
        return Arrays.stream(roles.having(role)).filter(usable).findFirst().orElse(ColumnMatch.ABSENT);
    }
}
