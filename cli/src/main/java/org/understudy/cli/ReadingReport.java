package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import org.understudy.client.model.ColumnReading;
import org.understudy.client.model.ColumnRole;
import org.understudy.client.model.FileReading;
import org.understudy.client.model.OmittedRows;

/** How the service read a file, for a person to check. */
final class ReadingReport {

    private ReadingReport() {}

    static List<String> lines(FileReading reading) {
        List<String> lines = new ArrayList<>();
        lines.add("Read as " + reading.getLayout() + " (" + reading.getFormat() + "): " + runs(reading) + ".");
        lines.add("");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("COLUMN", "ROLE", "VALUES", "WHY")));
        for (ColumnReading column : reading.getColumns()) {
            rows.add(List.of(column.getName(), role(column), values(column), column.getReason()));
        }
        lines.addAll(Table.aligned(rows));
        lines.add("");
        for (OmittedRows omitted : reading.getOmittedRows()) {
            lines.add("Left out " + Text.count(omitted.getRows(), "row") + ", from line " + omitted.getFirstLine()
                    + ": " + omitted.getReason());
        }
        reading.getQuestions().forEach(question -> lines.add("To settle: " + question));
        return lines;
    }

    private static String role(ColumnReading column) {
        ColumnRole proposed = column.getProposedRole();
        return proposed == null ? column.getRole().getValue() : proposed.getValue() + "?";
    }

    private static String runs(FileReading reading) {
        Long points = reading.getPoints();
        Long failed = reading.getFailedRuns();
        return Text.count(reading.getRuns(), "run")
                + (points == null ? "" : " at " + Text.count(points, "point"))
                + (failed == null || failed == 0 ? "" : ", " + failed + " failed");
    }

    private static String values(ColumnReading column) {
        Double min = column.getMin();
        Double max = column.getMax();
        Long missing = column.getMissing();
        String values = String.join(", ", column.getExamples());
        if (min != null && max != null) {
            values = Text.rounded(min) + (min < max ? ".." + Text.rounded(max) : "");
        } else if (values.length() > Table.WIDEST) {
            values = values.substring(0, Table.WIDEST - 3) + "...";
        }
        return values
                + (column.getUnit() == null ? "" : " " + column.getUnit())
                + (missing == null || missing == 0 ? "" : " (" + missing + " missing)");
    }
}
