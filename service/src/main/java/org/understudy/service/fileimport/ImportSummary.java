package org.understudy.service.fileimport;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.understudy.engine.data.FailureCodeDetector;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.InputType;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.intake.SuspectedCodes;

/** What the runs of a file amount to, in bounded memory. */
final class ImportSummary {
    private static final int MAX_POINTS = 100_000;

    private final Space space;
    private final Set<Long> points = new HashSet<>();
    private final double[] min;
    private final double[] max;
    private final long[] missing;
    private final SuspectedCodes codes;
    private long runs;
    private long failed;

    ImportSummary(Space space) {
        this.space = space;
        min = new double[space.inputs().size()];
        max = new double[min.length];
        missing = new long[space.outputs().size()];
        codes = new SuspectedCodes(space, line -> "row " + line);
    }

    void add(Run run, long line) {

        for (int i = 0; i < min.length; i++) {
            double value = run.inputs()[i];
            min[i] = runs == 0 ? value : Math.min(min[i], value);
            max[i] = runs == 0 ? value : Math.max(max[i], value);
        }
        if (points.size() <= MAX_POINTS) {
            points.add(PointKey.of(run.inputs()).hash());
        }
        for (int i = 0; i < missing.length; i++) {
            if (Double.isNaN(run.outputs()[i])) {
                missing[i]++;
            }
        }
        Run judged = run.judged(space);
        codes.add(judged, line);
        runs++;
        failed += judged.failed() ? 1 : 0;
    }

    List<String> suspectedCodes() {
        return List.copyOf(codes.warnings(true).values());
    }

    FileReading describe(FileReading reading, ColumnMap map) {
        for (int i = 0; i < min.length; i++) {
            if (map.inputs().get(i) != ColumnMatch.ABSENT) {
                Input input = space.inputs().get(i);
                ColumnReading column = reading.getColumns().get(map.inputs().get(i));
                column.type(InputType.valueOf(input.kind().name())).missing(0L);
                if (runs > 0 && !input.isCategorical()) {
                    column.min(min[i]).max(max[i]);
                }
            }
        }
        for (int i = 0; i < missing.length; i++) {
            if (map.outputs().get(i) != ColumnMatch.ABSENT) {
                ColumnReading column =
                        reading.getColumns().get(map.outputs().get(i)).missing(missing[i]);
                FailureCodeDetector seen = codes.detector(i);
                if (seen.least() != null) {
                    column.min(seen.least()).max(seen.greatest());
                }
            }
        }
        return reading.runs(runs).failedRuns(failed).points(points.size() > MAX_POINTS ? null : (long) points.size());
    }
}
