package org.understudy.service.table;

import java.util.List;

/** Trimmed cells, "" where empty. The line is the one that the user's editor or spreadsheet shows. */
public record Row(long line, List<String> cells) {

    /** Empty past the end of the row. */
    public String cell(int position) {
        return position < cells.size() ? cells.get(position) : "";
    }

    /** The number of cells up to the last that has anything in it. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public boolean isBlank() {
        return width() == 0;
    }
}
