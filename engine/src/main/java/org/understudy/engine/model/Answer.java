package org.understudy.engine.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What a model says of one point, in the words of the service's {@code interval} query. Immutable. */
public final class Answer {
    private final Map<String, Interval> outputs;
    private final List<String> extrapolated;
    private final boolean unsupported;

    Answer(Map<String, Interval> outputs, List<String> extrapolated, boolean unsupported) {
        this.outputs = Collections.unmodifiableMap(outputs);
        this.extrapolated = extrapolated;
        this.unsupported = unsupported;
    }

    /** By name, in the study's order. An output that no run had is left out. */
    public Map<String, Interval> outputs() {
        return outputs;
    }

    /** One of {@link #outputs}. Refuses any other name. */
    public Interval output(String name) {
        Interval interval = outputs.get(name);
        if (interval == null) {
            throw Metamodel.unknownOutput(name, outputs.keySet().stream());
        }
        return interval;
    }

    /** The names of the inputs that lie outside what the model was trained on. Distrust the answer if there are any. */
    public List<String> extrapolated() {
        return extrapolated;
    }

    /** Whether the point lies far from the runs as a whole, so that the answer is a guess. */
    public boolean unsupported() {
        return unsupported;
    }

    @Override
    public String toString() {
        return "Answer[outputs=" + outputs + ", extrapolated=" + extrapolated + ", unsupported=" + unsupported + "]";
    }
}
