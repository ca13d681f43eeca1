package org.understudy.engine.model;

import java.util.List;

/** How a model was made and how good it is. */
public final class Report {
    private final String method;
    private final int points;
    private final long runs;
    private final boolean warmStarted;
    private final boolean stoppedEarly;
    private final List<OutputReport> outputs;
    private final double recognized;

    Report(
            String method,
            int points,
            long runs,
            boolean warmStarted,
            boolean stoppedEarly,
            List<OutputReport> outputs,
            double recognized) {
        this.method = method;
        this.points = points;
        this.runs = runs;
        this.warmStarted = warmStarted;
        this.stoppedEarly = stoppedEarly;
        this.outputs = outputs;
        this.recognized = recognized;
    }

    /** The training method as the API names it, such as "auto". */
    public String method() {
        return method;
    }

    /** The distinct points among the runs. */
    public int points() {
        return points;
    }

    public long runs() {
        return runs;
    }

    /** Whether training went on from an earlier model. */
    public boolean warmStarted() {
        return warmStarted;
    }

    public boolean stoppedEarly() {
        return stoppedEarly;
    }

    /** Only those that had data. */
    public List<OutputReport> outputs() {
        return outputs;
    }

    /** The share of held-out points with every output within its tolerance; NaN if they are too few. */
    public double recognized() {
        return recognized;
    }
}
