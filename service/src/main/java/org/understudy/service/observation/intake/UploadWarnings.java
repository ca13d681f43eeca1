package org.understudy.service.observation.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.service.observation.Run;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Collects what is odd about runs that are kept all the same: one entry a subject, however many runs it concerns. */
final class UploadWarnings {
    private static final int MAX_SHOWN = 20;

    /** As stored with an upload: the first case in words, and the number of cases. */
    record Warning(String subject, String first, long count) {}

    private final Study study;
    private final List<ConstraintCheck> constraints;
    private final Map<String, Warning> bySubject = new LinkedHashMap<>();

    UploadWarnings(Study study, List<Warning> earlier) {
        this.study = study;
        constraints = ConstraintCheck.all(study.space(), study.constraints());
        earlier.forEach(warning -> bySubject.put(warning.subject(), warning));
    }

    void check(Run run, Supplier<String> place) {
        List<Input> inputs = study.space().inputs();
        for (int i = 0; i < inputs.size(); i++) {
            Input input = inputs.get(i);
            double value = run.inputs()[i];
            if (input.kind() != Input.Kind.CATEGORICAL && (value < input.min() || value > input.max())) {
                add(
                        "input " + input.name(),
                        () -> place.get() + ": the input " + Quoted.of(input.name()) + " is " + Values.text(value)
                                + ", outside its bounds of " + Values.text(input.min()) + " to "
                                + Values.text(input.max()) + ". The observation is kept.");
            } else if (input.isCategorical() && study.isRetired(input, (int) value)) {
                add(
                        "input " + input.name(),
                        () -> place.get() + ": the input " + Quoted.of(input.name()) + " is "
                                + Quoted.of(input.levels().get((int) value))
                                + ", a level that is retired. The observation is kept.");
            }
        }
        if (!run.failed()) {
            checkOutputs(run, place);
        }
        for (int i = 0; i < constraints.size(); i++) {
            ConstraintCheck constraint = constraints.get(i);
            if (!constraint.allows(run.inputs())) {
                String subject = "constraints[" + i + "]";
                add(
                        subject,
                        () -> place.get() + " breaks " + subject + ": " + breach(constraint, run.inputs())
                                + ". The observation is kept.");
            }
        }
    }

    private void checkOutputs(Run run, Supplier<String> place) {
        List<Output> outputs = study.space().outputs();
        int failing = run.failingOutput(study.space());
        if (failing >= 0) {
            Output output = outputs.get(failing);
            add(
                    "failure " + output.name(),
                    () -> stated(place, output, run.outputs()[failing])
                            + ", which the study declares a failure. The observation is kept, and counts as a failed run.");
            return;
        }
        for (int i = 0; i < outputs.size(); i++) {
            Output output = outputs.get(i);
            double value = run.outputs()[i];
            OutputKind kind = output.kind();
            if (value < output.min() || value > output.max()) {
                add(
                        "output " + output.name(),
                        () -> stated(place, output, value)
                                + (value < output.min() ? ", below its min of " : ", above its max of ")
                                + Values.text(output.clamp(value))
                                + ". The observation is kept, but predictions stay within the bounds.");
            } else if (kind != null && contradicts(kind, value, run.runs())) {
                add(
                        "kind " + output.name(),
                        () -> stated(place, output, value) + ", but its kind allows only " + allowed(kind)
                                + ". The observation is kept. Correct the kind, or declare the value as the output's failure.");
            }
        }
    }

    private static String stated(Supplier<String> place, Output output, double value) {
        return place.get() + ": the output " + Quoted.of(output.name()) + " is " + Values.text(value);
    }

    /** The mean of several runs need not be whole. */
    private static boolean contradicts(OutputKind kind, double value, int runs) {
        return value < kind.min() || value > kind.max() || (kind.isWhole() && runs == 1 && value % 1 > 0);
    }

    private static String allowed(OutputKind kind) {
        return switch (kind) {
            case YES_NO -> "0 and 1";
            case COUNT -> "whole numbers from 0 up";
            case SHARE -> "values from 0 to 1";
            case NON_NEGATIVE -> "values from 0 up";
            case UNBOUNDED -> "finite values";
        };
    }

    private static String breach(ConstraintCheck constraint, double[] point) {
        double sum = constraint.form().inputPart(point);
        return "its terms sum to " + Values.text(sum) + " and the limit is "
                + Values.text(sum < constraint.min() ? constraint.min() : constraint.max());
    }

    void unknownSuggestion(String id, Supplier<String> place) {
        add(
                "suggestion",
                () -> place.get() + ": the suggestion is " + Quoted.of(id)
                        + ", which this study does not have. The observation is kept. Send the id that came with the inputs.");
    }

    /** Later runs of a stream may show that a value is no code after all, so these replace what was said before. */
    void replaceCodes(Set<Double> earlier, Map<Double, String> now) {
        earlier.forEach(code -> bySubject.remove("code " + code));
        now.forEach((code, text) -> bySubject.put("code " + code, new Warning("code " + code, text, 1)));
    }

    /** Notes concern the whole upload, so they come before the warnings about single runs. */
    List<Warning> after(List<String> notes) {
        List<Warning> all = new ArrayList<>();
        notes.forEach(note -> all.add(new Warning("note " + all.size(), note, 1)));
        all.addAll(bySubject.values());
        return all;
    }

    static List<String> sentences(List<Warning> warnings) {
        List<String> sentences = new ArrayList<>();
        for (Warning warning : warnings.subList(0, Math.min(MAX_SHOWN, warnings.size()))) {
            long more = warning.count() - 1;
            sentences.add(warning.first() + (more == 0 ? "" : " The same goes for " + more + " more."));
        }
        if (warnings.size() > MAX_SHOWN) {
            sentences.add("Warnings about " + (warnings.size() - MAX_SHOWN)
                    + " more inputs, outputs or constraints are not shown.");
        }
        return sentences;
    }

    private void add(String subject, Supplier<String> first) {
        Warning known = bySubject.get(subject);
        bySubject.put(
                subject,
                known == null
                        ? new Warning(subject, first.get(), 1)
                        : new Warning(subject, known.first(), known.count() + 1));
    }
}
