package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.function.Predicate;
import org.understudy.service.api.model.ColumnRole;

/** Tells inputs from outputs where neither the caller nor the layout does, and only where the file shows it. */
final class OutputEvidence {
    private OutputEvidence() {}

    /** Every column must follow the scheme: x and y beside a third column are as likely to be a position. */
    static boolean byNames(Roles roles) {
        int[] open = roles.open();
        int[] inputs = named(roles, open, ColumnNames::saysInput);
        int[] outputs = named(roles, open, ColumnNames::saysOutput);
        if (inputs.length == 0 || outputs.length == 0 || inputs.length + outputs.length < open.length) {
            return false;
        }
        if (roles.outputs().length > 0 && roles.name(outputs[0]).length() == 1) {
            return false;
        }
        Arrays.stream(inputs).forEach(column -> roles.set(column, ColumnRole.INPUT, "It is named like an input."));
        Arrays.stream(outputs).forEach(column -> roles.set(column, ColumnRole.OUTPUT, "It is named like an output."));
        return true;
    }

    static boolean byDesign(ResultsFile file, TableProfile profile) {
        Roles roles = file.roles();
        int[] columns = roles.having(ColumnRole.UNKNOWN, ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.OUTPUT);
        LeadingDesign design = new LeadingDesign(file, profile, columns);
        LeadingDesign.Found found = design.find().orElse(null);
        if (found == null) {
            return false;
        }
        for (int at = 0; at < columns.length; at++) {
            if (!roles.isOpen(columns[at]) && (roles.of(columns[at]) == ColumnRole.OUTPUT) == (at < found.length())) {
                return false;
            }
        }
        int[] counters = Arrays.stream(design.likeReplications(found.length()))
                .filter(roles::isOpen)
                .toArray();
        for (int at = 0; at < columns.length; at++) {
            if (roles.isOpen(columns[at]) && at < found.length()) {
                roles.set(
                        columns[at], ColumnRole.INPUT, "It is among the leading columns, whose " + found.sign() + ".");
            } else if (roles.isOpen(columns[at])) {
                roles.set(columns[at], ColumnRole.OUTPUT, "It follows the columns whose " + found.sign() + ".");
            }
        }
        roles.warn("Taken for outputs, since they follow the columns whose " + found.sign() + ": "
                + roles.listed(roles.outputs()) + ". If that is wrong, name the outputs with outputs.");
        if (counters.length == 1) {
            roles.warn("The column " + roles.listed(counters) + " was taken for an input, but no output seems to depend"
                    + " on it. If it numbers the replications, add column=replication:" + roles.name(counters[0])
                    + ".");
        }
        return true;
    }

    private static int[] named(Roles roles, int[] columns, Predicate<String> scheme) {
        return Arrays.stream(columns)
                .filter(column -> scheme.test(roles.name(column)))
                .toArray();
    }
}
