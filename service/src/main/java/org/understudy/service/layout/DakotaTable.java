package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** Dakota's tabular data, whose header starts with a percent sign. Variables come first, then responses. */
final class DakotaTable extends HeadedTable {
    private static final Pattern START = Pattern.compile("%\\s*(eval_id|interface)");
    private static final Pattern FIRST_DEFAULT_RESPONSE = Pattern.compile("obj_fn(_1)?|response_fn_1|least_sq_term_1");

    private DakotaTable(Grid grid, ReadOptions options, Row header, List<String> names) {
        super("Dakota tabular data", grid, options, header, columnsOf(names));
    }

    static Optional<Table> read(Grid grid, ReadOptions options) {
        return Headers.find(grid, options, DakotaTable::isHeader)
                .map(header -> new DakotaTable(grid, options, header, names(header)));
    }

    private static boolean isHeader(Row row) {
        return START.matcher(row.cell(0)).matches()
                || (row.cell(0).equals("%") && row.cell(1).equals("eval_id"))
                || (row.cell(0).startsWith("%") && firstResponse(row.cells()) > 0);
    }

    private static List<String> names(Row header) {
        List<String> names = new ArrayList<>(header.cells().subList(0, header.width()));
        names.set(0, names.get(0).substring(1).strip());
        return names.get(0).isEmpty() ? names.subList(1, names.size()) : names;
    }

    /** Only Dakota's own names for responses show where they start. */
    private static int firstResponse(List<String> names) {
        return IntStream.range(0, names.size())
                .filter(i -> FIRST_DEFAULT_RESPONSE.matcher(names.get(i)).matches())
                .findFirst()
                .orElse(-1);
    }

    private static List<Column> columnsOf(List<String> names) {
        int responses = firstResponse(names);
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            ColumnHint byPlace = columns.size() < responses ? Headers.ofParameter(name) : ColumnHint.OUTPUT;
            ColumnHint hint = switch (name) {
                case "eval_id" -> ColumnHint.RUN;
                case "interface" -> ColumnHint.OTHER_BOOKKEEPING;
                default -> responses < 0 ? ColumnHint.UNKNOWN : byPlace;
            };
            columns.add(new Column(name, hint, null));
        }
        return columns;
    }

    @Override
    @Nullable
    String reasonToOmit(Row row) {
        // With spaces between cells, nothing tells which of them a short row lacks.
        return row.cells().size() < columns().size() ? "fewer values than the header has names" : null;
    }
}
