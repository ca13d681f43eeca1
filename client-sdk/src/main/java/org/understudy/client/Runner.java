package org.understudy.client;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDetails;

/** Calls a simulator for a study, and turns whatever comes of it into a {@link Run}. */
final class Runner {
    private final Simulator simulator;
    private final List<ObjectiveDefinition> objectives;
    private final Set<String> outputs;
    private final Set<String> needed;
    private final List<OutputDefinition> definitions;

    Runner(StudyDetails study, Purpose purpose, Simulator simulator) {
        this.simulator = Objects.requireNonNull(simulator, "simulator");
        objectives = purpose.objectives;
        definitions = study.getOutputs();
        outputs = definitions.stream().map(OutputDefinition::getName).collect(Collectors.toSet());
        needed = new HashSet<>(purpose.needed);
        needed.retainAll(outputs);
    }

    /** Never throws, so that a worker always has something to report. */
    Run run(Point point, long seed, @Nullable Integer replication) {
        try {
            Map<String, Double> values = usable(
                    replication == null
                            ? simulator.simulate(point, seed)
                            : simulator.simulate(point, seed, replication));
            // A value that means failure is stored as it came, since the study's declaration can be undone.
            Observation observation = Values.run(point, values).seed(seed).replication(replication);
            Throwable declared = declaredFailure(values);
            return new Run(observation, declared == null ? objectives(point, values) : List.of(), declared);
        } catch (Throwable failure) {
            Observation failed = Values.failedRun(point).seed(seed).replication(replication);
            return new Run(failed, List.of(), failure);
        }
    }

    private Map<String, Double> usable(@Nullable Map<String, ? extends @Nullable Number> returned) {
        if (returned == null) {
            throw new IllegalStateException("The simulator returned null. Return the outputs by name.");
        }
        Map<String, Double> values = new LinkedHashMap<>();
        returned.forEach((name, value) -> {
            if (value != null && Double.isFinite(value.doubleValue())) {
                values.put(Objects.requireNonNull(name, "an output's name"), value.doubleValue());
            }
        });
        // A misspelt name is no failure of the point. The service refuses such a run, and it is handed back whole.
        if (outputs.containsAll(values.keySet())) {
            for (String name : needed) {
                if (!values.containsKey(name)) {
                    throw new IllegalStateException("The simulator returned " + returned.get(name) + " for \"" + name
                            + "\". The study needs a finite number there.");
                }
            }
        }
        return values;
    }

    private @Nullable Throwable declaredFailure(Map<String, Double> values) {
        String output = FailedRuns.failingOutput(definitions, values);
        return output == null
                ? null
                : new IllegalStateException("The simulator returned " + values.get(output) + " for \"" + output
                        + "\", which the study declares a failure.");
    }

    private List<Double> objectives(Point point, Map<String, Double> values) {
        return objectives.stream()
                .map(objective -> sum(Definitions.terms(objective), point, values))
                .collect(Collectors.toUnmodifiableList());
    }

    private double sum(Map<String, Double> terms, Point point, Map<String, Double> values) {
        double sum = 0;
        for (Map.Entry<String, Double> term : terms.entrySet()) {
            String name = term.getKey();
            sum += term.getValue()
                    * (outputs.contains(name) ? values.getOrDefault(name, Double.NaN) : point.real(name));
        }
        return sum;
    }
}
