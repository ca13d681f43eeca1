package org.understudy.service.observation.intake;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.understudy.engine.data.FailureCodeDetector;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Run;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Values;

/** Watches the outputs of an upload, in bounded memory, for values that look like a code for a failed run. */
public final class SuspectedCodes {
    private final List<Output> outputs;
    private final List<FailureCodeDetector> detectors;
    private final LongFunction<String> place;

    /** {@code place} puts a run's position in the sender's terms. */
    public SuspectedCodes(Space space, LongFunction<String> place) {
        this.place = place;
        outputs = space.outputs();
        detectors =
                Stream.generate(FailureCodeDetector::new).limit(outputs.size()).toList();
    }

    /** Takes a run {@linkplain Run#judged as it counts}, so that a declared code is not reported. */
    public void add(Run run, long position) {
        if (run.failed()) {
            return;
        }
        for (int output = 0; output < detectors.size(); output++) {
            if (!Double.isNaN(run.outputs()[output])) {
                detectors.get(output).add(run.outputs()[output], position);
            }
        }
    }

    public FailureCodeDetector detector(int output) {
        return detectors.get(output);
    }

    /** One for each value, whatever outputs have it. A file has a second remedy. */
    public Map<Double, String> warnings(boolean ofFile) {
        Map<Double, String> warnings = new LinkedHashMap<>();
        for (int output = 0; output < detectors.size(); output++) {
            for (FailureCodeDetector.Code code : detectors.get(output).codes()) {
                String value = Values.text(code.value());
                warnings.putIfAbsent(
                        code.value(),
                        place.apply(code.firstPlace()) + ": the output "
                                + Quoted.of(outputs.get(output).name()) + " is " + value + " (" + code.count()
                                + " in all), which looks like a failure code but was read as a result. If it marks a"
                                + " failure, edit the study and list " + value + " among that output's failure values"
                                + (ofFile ? ", or send the file with failureCode=" + value + " instead." : "."));
            }
        }
        return warnings;
    }
}
