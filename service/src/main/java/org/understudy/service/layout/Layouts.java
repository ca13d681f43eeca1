package org.understudy.service.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.understudy.service.table.Grid;
import org.understudy.service.table.PlainTable;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Table;

/** The way in. Layouts are recognised by their content alone. */
public final class Layouts {
    private static final List<BiFunction<Grid, ReadOptions, Optional<Table>>> OF_CELLS = List.of(
            NetLogoTable::read, NetLogoSpreadsheet::read, OmnetResults::read, DakotaTable::read, JaamSimTable::read);

    private Layouts() {}

    /**
     * The file as a table with a row per run. One that no package claims is an ordinary table. Columns that are asked
     * for as they are written stay so.
     */
    public static Table read(Grid grid, ReadOptions options, AskedNames asked) {
        Table table = LastSteps.of(OF_CELLS.stream()
                .flatMap(layout -> layout.apply(grid, options).stream())
                .findFirst()
                .or(() -> AnsysDesignPoints.read(grid, options, asked))
                .or(() -> ComsolTable.read(grid, options, asked))
                .orElseGet(() -> ordinary(grid, options, asked)));
        // Only in an ordinary table can the caller tell which of the grid's columns it uses.
        grid.requireCalculated(column -> !(table instanceof PlainTable));
        return table;
    }

    /** What to export instead of a table in which nothing is an input. */
    public static String adviceWithoutInputs(Table table) {
        return switch (table.layout()) {
            case JaamSimTable.NAME ->
                "In JaamSim, add the inputs that you vary to the Simulation object's RunParameterList"
                        + " (RunOutputList in older versions), and run again.";
            case SimioResponses.NAME ->
                "Simio's response results leave out the controls: add a column for each control,"
                        + " with its value in that row's scenario.";
            case NetLogoTable.NAME, NetLogoSpreadsheet.NAME ->
                "In BehaviorSpace, list the inputs under \"Vary variables as follows\", and run again.";
            case OmnetResults.NAME ->
                "In the ini file, vary the inputs as iteration variables such as ${rate=1,2,4}, and export again.";
            default -> "Export a table with a row per run and a column for each input that was varied.";
        };
    }

    private static Table ordinary(Grid grid, ReadOptions options, AskedNames asked) {
        if (options.headerRow() == null) {
            PrintedReports.refuse(grid);
        }
        return RunsInColumns.read(grid, options, asked).orElseGet(() -> {
            Table plain = PlainTable.of(grid, options);
            return MesaTable.read(plain)
                    .or(() -> OptunaTrials.read(plain, asked))
                    .or(() -> SimioResponses.read(plain))
                    .or(() -> ReplicationColumns.read(plain, asked))
                    .orElse(plain);
        });
    }
}
