package org.understudy.service.table.grid;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** The cells of one sheet of an xlsx workbook. */
final class WorkbookGrid implements Grid {
    private final Workbook workbook;
    private final SheetChoice choice;
    private final TableLimits limits;
    private final SheetSurvey survey;
    private final List<Row> head;

    private WorkbookGrid(Workbook workbook, @Nullable String sheet, TableLimits limits) {
        this.workbook = workbook;
        this.limits = limits;
        choice = SheetChoice.of(workbook, sheet, limits);
        survey = SheetSurvey.of(workbook, choice.sheet(), limits);
        head = List.copyOf(LeadingRows.first(open(), LeadingRows.HEAD_ROWS, 1));
    }

    static Grid of(Path file, ReadOptions options, TableLimits limits) {
        try {
            return new WorkbookGrid(Workbook.read(file, WorkbookArchive.check(file, limits)), options.sheet(), limits);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw XmlPart.refusal(e);
        }
    }

    @Override
    public Rows open() {
        return new SheetRows(new StoredRows(workbook, choice.sheet(), limits), survey);
    }

    @Override
    public String format() {
        return "xlsx, sheet " + Quoted.of(choice.sheet().name());
    }

    @Override
    public List<Row> head() {
        return head;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(choice.warnings().stream(), survey.warnings().stream())
                .toList();
    }

    @Override
    public void requireCalculated(IntPredicate used) {
        survey.uncalculated().forEach((column, refusal) -> {
            if (used.test(column)) {
                throw ApiException.unprocessable(refusal);
            }
        });
    }

    @Override
    public boolean decimalPoint() {
        return true;
    }

    @Override
    public boolean keepsPositions() {
        return true;
    }
}
