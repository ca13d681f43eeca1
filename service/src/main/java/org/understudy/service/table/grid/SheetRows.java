package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** One pass over a sheet. Cells are read as they are stored, not as their format rounds them. */
final class SheetRows implements Rows {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern DATE = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern TIME = Pattern.compile("(?i)[hs]");
    private static final double LAST_DAY = 2_958_465; // 31 December 9999, Excel's last date.
    private static final double SECONDS_A_DAY = 86_400;

    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    private final ReadableWorkbook workbook;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final TableLimits limits;
    private final Map<String, Shown> formats = new HashMap<>();
    private @Nullable String firstTime;
    private long line;
    private int widest;

    private SheetRows(ReadableWorkbook workbook, String sheet, TableLimits limits) throws IOException {
        this.workbook = workbook;
        this.limits = limits;
        rows = workbook.findSheet(sheet).orElseThrow().openStream().iterator();
    }

    static SheetRows open(Path file, String sheet, TableLimits limits) {
        try {
            ReadingOptions options = new ReadingOptions(hasStyles(file), true);
            return new SheetRows(new ReadableWorkbook(file.toFile(), options), sheet, limits);
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    /** The parser meets a damaged file with whatever exception comes first. */
    static ApiException refusal(Exception e) {
        return e instanceof ApiException refusal
                ? refusal
                : ApiException.badRequest(
                        "The workbook is damaged, cut short or in a form of xlsx that cannot be read. "
                                + "Open it in a spreadsheet, and save it again as an ordinary xlsx or as CSV.");
    }

    @Override
    public @Nullable Row next() {
        org.dhatim.fastexcel.reader.Row row;
        try {
            if (!rows.hasNext()) {
                return null;
            }
            row = rows.next();
        } catch (RuntimeException e) {
            throw refusal(e);
        }
        line = Math.max(line + 1, row.getRowNum());
        List<String> cells = new ArrayList<>(widest);
        for (Cell cell : row) {
            cells.add(cell == null ? "" : text(cell));
        }
        int width = new Row(line, cells).width();
        if (width > limits.maxColumns()) {
            throw limits.tooManyColumns(line);
        }
        if (width > 0) {
            limits.checkRows(line - 1);
        }
        // A sheet does not store the empty cells at the end of a row.
        widest = Math.max(widest, width);
        cells.subList(width, cells.size()).clear();
        cells.addAll(Collections.nCopies(widest - width, ""));
        return new Row(line, cells);
    }

    /** About the rows read so far. */
    List<String> warnings() {
        return firstTime == null
                ? List.of()
                : List.of("Cell " + firstTime + " is shown as a time. Times are read as days, so 12:00 is 0.5.");
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String text(Cell cell) {
        String stored = cell.getRawValue();
        if (cell.getValue() instanceof Boolean truth) {
            return truth.toString();
        }
        if (stored == null) {
            if (cell.getFormula() != null) {
                throw ApiException.unprocessable("Cell " + cell.getAddress() + " has the formula "
                        + Quoted.of(cell.getFormula()) + " but no stored result. Open the workbook in a spreadsheet "
                        + "and save it, so that it is calculated.");
            }
            return "";
        }
        if (stored.length() > limits.maxCellLength()) {
            throw limits.cellTooLong(line);
        }
        String format = cell.getDataFormatString();
        if (format != null && cell.getValue() instanceof BigDecimal number) {
            Shown shown = formats.computeIfAbsent(format, SheetRows::shown);
            if (shown == Shown.DATE && Math.abs(number.doubleValue()) <= LAST_DAY) {
                return date(number.doubleValue());
            }
            if (shown == Shown.TIME && firstTime == null) {
                firstTime = cell.getAddress().toString();
            }
        }
        return Cells.trim(stored);
    }

    /** As text, so that a value which the spreadsheet turned into a date is never taken for a number of days. */
    private String date(double days) {
        LocalDate epoch = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime time = epoch.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static Shown shown(String format) {
        String codes = LITERALS.matcher(format).replaceAll("");
        if (DATE.matcher(codes).find()) {
            return Shown.DATE;
        }
        return TIME.matcher(codes).find() ? Shown.TIME : Shown.NUMBER;
    }

    private static boolean hasStyles(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
        }
    }
}
