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

    /** The file as a table with a row per run. One that no package claims is an ordinary table. */
    public static Table read(Grid grid, ReadOptions options) {
        return LastSteps.of(OF_CELLS.stream()
                .flatMap(layout -> layout.apply(grid, options).stream())
                .findFirst()
                .orElseGet(() -> ordinary(grid, options)));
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

    private static Table ordinary(Grid grid, ReadOptions options) {
        if (options.headerRow() == null) {
            PrintedReports.refuse(grid);
        }
        Table plain = PlainTable.of(grid, options);
        return MesaTable.read(plain).or(() -> SimioResponses.read(plain)).orElse(plain);
    }
}
