package org.understudy.service.table;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** The currency of each column whose numbers are written with one. */
public final class Currencies {
    private Currencies() {}

    /** The table's columns, with the currency of the opening rows as the unit of those that have none. */
    public static List<Column> asUnits(Table table) {
        List<Row> rows = LeadingRows.readable(table.open(), LeadingRows.HEAD_ROWS);
        return IntStream.range(0, table.columns().size())
                .mapToObj(position -> {
                    Column column = table.columns().get(position);
                    return column.unit() != null
                            ? column
                            : new Column(column.name(), column.hint(), unit(rows, position));
                })
                .toList();
    }

    /** Takes a pass over the columns that are read as numbers. */
    static void refuseMixed(Table table, IntPredicate numeric) {
        int[] positions =
                IntStream.range(0, table.columns().size()).filter(numeric).toArray();
        @Nullable Row[] firsts = new Row[table.columns().size()];
        @Nullable String[] currencies = new String[firsts.length];
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                for (int position : positions) {
                    String currency = currency(row.cell(position));
                    Row first = firsts[position];
                    if (currency != null && first == null) {
                        firsts[position] = new Row(row.line(), List.of(row.cell(position)));
                        currencies[position] = currency;
                    } else if (currency != null && first != null && !currency.equals(currencies[position])) {
                        throw ApiException.unprocessable("The column "
                                + Quoted.of(table.columns().get(position).name()) + " mixes currencies: "
                                + Quoted.of(first.cell(0)) + " on line " + first.line() + ", and "
                                + Quoted.of(row.cell(position)) + " on line " + row.line()
                                + ". Convert them to one, or leave the column out.");
                    }
                }
            }
        }
    }

    /** Null unless the cell is an amount of money. */
    static @Nullable String currency(String cell) {
        Money money = Numbers.isPlain(cell, '.') ? null : Money.of(cell);
        return money != null && Numbers.isNumber(money.amount()) ? money.currency() : null;
    }

    private static @Nullable String unit(List<Row> rows, int position) {
        for (Row row : rows) {
            String currency = currency(row.cell(position));
            if (currency != null) {
                return currency;
            }
        }
        return null;
    }
}
