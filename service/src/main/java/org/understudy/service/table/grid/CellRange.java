package org.understudy.service.table.grid;

/** A rectangle of a sheet. Lines count from 1 and columns from 0; both ends belong to it. */
record CellRange(long top, long bottom, int left, int right) {
    private static final int LETTERS = 26;
    private static final int LONGEST_COLUMN_NAME = 3; // Excel's last column is XFD.

    /** Such as A2:B6. */
    static CellRange parse(String reference) {
        String from = reference.substring(0, Math.max(0, reference.indexOf(':')));
        String to = reference.substring(reference.indexOf(':') + 1);
        String first = from.isEmpty() ? to : from;
        return new CellRange(line(first), line(to), column(first), column(to));
    }

    static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A'; i++) {
            char letter = Character.toUpperCase(address.charAt(i));
            if (i == LONGEST_COLUMN_NAME || letter > 'Z') {
                throw new IllegalArgumentException("A cell lies past the last column");
            }
            column = column * LETTERS + letter - 'A' + 1;
        }
        return column - 1;
    }

    static String address(long line, int column) {
        StringBuilder address = new StringBuilder();
        for (int rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS) {
            address.append((char) ('A' + (rest - 1) % LETTERS));
        }
        return address.reverse().append(line).toString();
    }

    private static long line(String address) {
        return Long.parseLong(address.replaceFirst("^\\D+", ""));
    }
}
