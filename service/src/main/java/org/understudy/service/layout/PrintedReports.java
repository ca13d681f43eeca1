package org.understudy.service.layout;

import java.util.List;
import java.util.stream.Collectors;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Grid;

/** Files that packages write but that hold no table of runs. Each is told what to export instead. */
final class PrintedReports {
    private static final String TABLE = "a table with a row per run and a column for each input and output";

    /** All the marks must occur, since a table may well have one of them as its title. */
    private record Report(String what, String instead, List<String> marks) {}

    private static final List<Report> KNOWN = List.of(
            new Report(
                    "a printed Arena report",
                    "Export " + TABLE + ": write one from a ReadWrite module, or copy the Process Analyzer's"
                            + " grid of scenarios into a spreadsheet.",
                    List.of("arenasimulationresults", "replicationendedattime")),
            new Report(
                    "a printed SIMAN report",
                    "Export " + TABLE + ".",
                    List.of("summaryforreplication", "halfwidth", "replicationendedattime")),
            new Report("a printed GPSS report", "Export " + TABLE + ".", List.of("gpss", "starttimeendtimeblocks")),
            new Report(
                    "a printed JaamSim report",
                    "Send the .dat file that JaamSim writes when the Simulation object has a RunOutputList.",
                    List.of("simulationsoftwarenamejaamsim")),
            new Report(
                    "Dakota's printed output",
                    "Add tabular_data to the environment block, and send the file that it writes.",
                    List.of("dakotaversion", "running")),
            new Report(
                    "an OMNeT++ result file as the simulation wrote it",
                    "Convert it with \"opp_scavetool export -F CSV-R -o results.csv *.sca\".",
                    List.of("attrconfigname", "attrnetwork")),
            new Report(
                    "BehaviorSpace's statistics or lists output, or an experiment without runs",
                    "Choose the table output instead.",
                    List.of("behaviorspaceresults(netlogo", "min-pxcor")),
            new Report(
                    "a NetLogo export of one world or its plots",
                    "Run a BehaviorSpace experiment, and send its table output.",
                    List.of("export-", "data(netlogo")));

    private static final int MAX_INSPECTED = 200; // Cells and characters; titles come early.

    private PrintedReports() {}

    static void refuse(Grid grid) {
        // Spacing is dropped, because the cells may have been split at any of it.
        String text = Cells.key(grid.head().stream()
                .flatMap(row -> row.cells().stream().limit(MAX_INSPECTED))
                .map(cell -> cell.substring(0, Math.min(cell.length(), MAX_INSPECTED)))
                .collect(Collectors.joining()));
        for (Report report : KNOWN) {
            if (report.marks().stream().allMatch(text::contains)) {
                throw ApiException.unsupportedMediaType("The file is " + report.what() + ", not a table of runs. "
                        + report.instead() + " If it does hold such a table, give the line of its names as headerRow.");
            }
        }
    }
}
