package org.understudy.service.fileimport;

import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.fileimport.roles.Roles;
import org.understudy.service.problem.Quoted;

/** Warns of the columns that a file gives in another unit or currency than the study has. */
final class UnitCheck {
    private UnitCheck() {}

    static void warn(Roles roles, ColumnMap map, Space space, StudyDetails study) {
        Map<String, @Nullable String> units = new HashMap<>();
        study.getInputs().forEach(input -> units.put(input.getName(), input.getUnit()));
        study.getOutputs().forEach(output -> units.put(output.getName(), output.getUnit()));
        List<Integer> inputs = map.inputs();
        for (int at = 0; at < inputs.size(); at++) {
            compare(roles, inputs.get(at), units.get(space.inputs().get(at).name()));
        }
        for (int at = 0; at < map.outputs().size(); at++) {
            compare(
                    roles,
                    map.outputs().get(at),
                    units.get(space.outputs().get(at).name()));
        }
    }

    private static void compare(Roles roles, int column, @Nullable String wanted) {
        String given = column == ColumnMatch.ABSENT
                ? null
                : roles.columns().get(column).unit();
        if (given != null
                && wanted != null
                && !wanted.isEmpty()
                && !symbol(given).equals(symbol(wanted))) {
            roles.warn("The column " + roles.listed(column) + " is in " + Quoted.of(given)
                    + ", but the study has it in "
                    + Quoted.of(wanted) + ", and nothing was converted. If these differ, withdraw this upload, convert"
                    + " the column and send the file again.");
        }
    }

    /** So that EUR is €. */
    private static String symbol(String unit) {
        try {
            return Currency.getInstance(unit).getSymbol(Locale.US);
        } catch (IllegalArgumentException noCurrency) {
            return unit;
        }
    }
}
