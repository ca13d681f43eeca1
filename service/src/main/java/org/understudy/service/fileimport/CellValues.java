package org.understudy.service.fileimport;

import org.understudy.engine.space.Space;
import org.understudy.service.fileimport.roles.FailureCodes;
import org.understudy.service.fileimport.roles.ResultsFile;
import org.understudy.service.fileimport.roles.RunStatus;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.table.Cells;

/** Reads single cells as the parts of a run. Each rule throws {@link BadValueException}. */
final class CellValues {
    private final ResultsFile file;
    private final FailureCodes codes;
    private final InputCells inputs;
    private long coded;

    CellValues(Space space, ResultsFile file) {
        this.file = file;
        codes = new FailureCodes(file);
        inputs = new InputCells(space.inputs(), file::number);
    }

    double input(int index, String cell) {
        return inputs.value(index, cell);
    }

    /** NaN where there is no value. A boolean is 1 or 0. */
    double output(String cell) {
        double number = cell.isEmpty() ? Double.NaN : file.number(cell);
        if (codes.matches(cell, number)) {
            coded++;
            return Double.NaN;
        }
        if (Double.isNaN(number)) {
            if (Cells.isMissing(cell)) {
                return Double.NaN;
            }
            Boolean flag = Cells.asBoolean(cell);
            if (flag != null) {
                return flag ? 1 : 0;
            }
        }
        try {
            return InputCells.finite(cell, number);
        } catch (BadValueException e) {
            throw e.orElse("If there is no value, leave the cell empty, or declare this text with failureCode.");
        }
    }

    /** How many cells have held a declared code. */
    long coded() {
        return coded;
    }

    String plain(String cell) {
        return inputs.plain(cell);
    }

    static boolean failed(String cell) {
        Boolean flag = Cells.asBoolean(cell);
        RunStatus status = flag == null ? RunStatus.of(cell) : null;
        if (status != null) {
            return status == RunStatus.FAILED;
        }
        if (flag == null && !cell.equals("0") && !cell.equals("1")) {
            throw new BadValueException("is " + Quoted.of(cell) + ". Give true or false.");
        }
        return flag == null ? cell.equals("1") : flag;
    }
}
